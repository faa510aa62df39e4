import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

/** Writes the licences of the packages that these bundled files came from, as those licences ask. */
export function writeNotices(bundledFiles) {
  const folders = bundledFiles.flatMap(
    (file) => /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/")) ?? [],
  );
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    // A WebAssembly codec has a licence of its own beside its package's.
    const files = [readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry)), "codec/LICENSE.codec.md"];
    const texts = files
      .filter((file) => file && existsSync(`${folder}/${file}`))
      .map((file) => readFileSync(`${folder}/${file}`, "utf8").trim());
    // Draco's package names its licence, but has no copy. The text is the same for all who use it.
    if (texts.length === 0 && license === "Apache-2.0")
      texts.push(`By ${author}.`, readFileSync("node_modules/typescript/LICENSE", "utf8").trim());
    return `${name} ${version} (${license})\n\n${texts.join("\n\n")}\n`;
  });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", [...new Set(notices)].sort().join(`\n${"-".repeat(80)}\n\n`));
}
