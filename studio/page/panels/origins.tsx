// What the project's files were taken for, and the ways to say otherwise.
import { useEffect } from "react";
import { basename, endingsOf, endsIn } from "../../names.js";
import type { FileRole, Findings, Origin, SourceKind } from "../../protocol.js";
import { Select } from "../controls/basic.js";
import { Row } from "../controls/field.js";
import { titleOf } from "../controls/notation.js";
import { findAgain, originKey, startAgain } from "../document/actions.js";
import { useStudio } from "../document/state.js";
import { Remarks } from "./remarks.js";

const IMAGE_KINDS: readonly SourceKind[] = ["sprite", "photo", "height", "normal"];
const MESH_ROLES = ["low", "high", "cage", "none"];
const IMAGE_ROLES = [
  ..."basecolor normal height occlusion roughness smoothness metallic emission opacity specular".split(" "),
  ..."occlusion+roughness+metallic metallic+occlusion+none+smoothness basecolor+height".split(" "),
  "none",
];
const LEAST_SCAN_PHOTOS = 3;

interface Props {
  readonly origin: Origin;
  readonly findings: Findings;
}

const isOneImage = ({ from }: Findings) => IMAGE_KINDS.some((kind) => kind === from);

/** A long name wraps between its words, so that the one for its role stays whole. */
const breakable = (name: string) =>
  [...name.matchAll(/[^_/]*[_/]?/g)].flatMap(({ 0: word, index }) => [word, <wbr key={index} />]);

function Kinds({ label, choices }: { label: string; choices: readonly (readonly [string, boolean, Origin])[] }) {
  return (
    <nav className="segments" aria-label={label}>
      {choices.map(([title, isChosen, origin]) => (
        <button type="button" key={title} aria-pressed={isChosen} onClick={() => isChosen || startAgain(origin)}>
          {title}
        </button>
      ))}
    </nav>
  );
}

function Roles({ origin, findings }: Props) {
  const formats = useStudio(({ session }) => session?.formats) ?? [];
  const { roles = [], from } = findings;
  const give = (path: string, role: string) => {
    // An image that stood alone has no role in its name, so it must be told to join the set.
    const used = isOneImage(findings) ? roles.filter((one) => one.role !== "none") : [];
    const before = [...used.map((one) => [one.path, one.role]), ...Object.entries(origin.roles ?? {})];
    const others = before.filter(([, other]) => other !== role || role === "none");
    const material = isOneImage(findings) ? undefined : origin.material;
    startAgain({ ...origin, from: undefined, material, roles: Object.fromEntries([...others, [path, role]]) });
  };
  const line = ({ path, role, reason }: FileRole) => {
    const name = path.startsWith(`${origin.source}/`) ? path.slice(origin.source.length + 1) : path;
    return (
      <li key={path}>
        <span>{breakable(name)}</span>
        {from === "scan" ? (
          <span>{role}</span>
        ) : (
          <Select
            label={`Role of ${name}`}
            value={role}
            options={endsIn(path, endingsOf(formats, "mesh")) ? MESH_ROLES : IMAGE_ROLES}
            onChange={(next) => give(path, next)}
          />
        )}
        {reason && origin.roles?.[path] !== "none" && <small>Not used: {reason}.</small>}
      </li>
    );
  };
  // A row stays in its place when its role changes.
  const ordered = roles.toSorted((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }));
  return (
    <ul className="roles" aria-label="Files">
      {ordered.map(line)}
    </ul>
  );
}

function Choices({ origin, findings }: Props) {
  const { from, roles = [], materials = [], warnings = [] } = findings;
  const isGroup = roles.some(({ path }) => path !== origin.source);
  const mayBeScan =
    roles.length >= LEAST_SCAN_PHOTOS && from !== "mesh" && !roles.some(({ role }) => role === "lights");
  const plain = { source: origin.source, name: origin.name };
  // Two folders of a zip may each have a material of one name.
  const titles = materials.map((name, index) => (materials.indexOf(name) < index ? `${name} (${index + 1})` : name));
  return (
    <>
      {mayBeScan && (
        <Kinds
          label="Treat the files as"
          choices={[
            ["Maps", from !== "scan", plain],
            ["Light scan", from === "scan", { ...plain, from: "scan" }],
          ]}
        />
      )}
      {titles.length > 1 && (
        <Row label="Material" hint="These files hold several. Each is a project of its own.">
          <Select
            label="Material"
            value={titles[origin.material ?? 0] ?? ""}
            options={titles}
            onChange={(title) => startAgain({ ...origin, from: undefined, material: titles.indexOf(title) })}
          />
        </Row>
      )}
      {isOneImage(findings) && (
        <Kinds
          label="Treat the image as"
          choices={IMAGE_KINDS.map((kind) => [titleOf(kind), kind === from, { ...origin, from: kind }])}
        />
      )}
      {isGroup && <Roles origin={origin} findings={findings} />}
      <Remarks
        remarks={warnings.map(({ file, message }) => ({
          level: "warning",
          message: file && file !== origin.source ? `${basename(file)}: ${message}` : message,
        }))}
      />
    </>
  );
}

/** Nothing, for a project that was not started from files. */
export function Origins() {
  const key = useStudio(({ project }) => originKey(project));
  const findings = useStudio((state) => state.findings.get(key ?? ""));
  useEffect(() => void (key && !findings && findAgain(key)), [key, findings]);
  return key && findings ? <Choices origin={JSON.parse(key)} findings={findings} /> : null;
}
