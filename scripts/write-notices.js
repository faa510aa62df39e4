import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

/** Writes the licences of the packages that these bundled files came from, as those licences ask. */
export function writeNotices(bundledFiles) {
  const folders = bundledFiles.flatMap(
    (file) => /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/")) ?? [],
  );
  const apache = readFileSync("node_modules/typescript/LICENSE", "utf8").trim();
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    // A WebAssembly codec has a licence of its own beside its package's.
    const files = [
      readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry)),
      "codec/LICENSE.codec.md",
      "THIRD_PARTY_NOTICES.md",
    ];
    const texts = files
      .filter((file) => file && existsSync(`${folder}/${file}`))
      .map((file) => readFileSync(`${folder}/${file}`, "utf8").trim());
    // The packages of Draco and Basis name their licence, but have no copy. The text is the same for all who use it.
    if (texts.length === 0 && license === "Apache-2.0") texts.push(`By ${author}.`, apache);
    if (name === "ktx2-encoder") texts.push(apache);
    return `${name} ${version} (${license})\n\n${texts.join("\n\n")}\n`;
  });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", [...new Set(notices)].sort().join(`\n${"-".repeat(80)}\n\n`));
}
