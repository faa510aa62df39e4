import { cutOff } from "../errors.js";
import type { Vector } from "../matrix.js";
import { child, children, type Node, type Value } from "./tree.js";

type Properties = ReadonlyMap<Value | undefined, readonly Value[]>;

/** A `P` record has a name, two types and flags before its values. */
const propertiesOf = (node: Node | undefined): Properties =>
  new Map(children(child(node, "Properties70"), "P").map(({ values }) => [values[0], values.slice(4)]));

/** A model, a geometry, a material or the like, with what is connected to it. */
export class FbxObject {
  /** In the file's order, which is how polygons number their materials. */
  readonly sources: { readonly object: FbxObject; readonly property: string }[] = [];
  readonly targets: FbxObject[] = [];
  private readonly own: Properties;

  constructor(
    readonly node: Node,
    private readonly template?: Properties,
  ) {
    this.own = propertiesOf(node);
  }

  get kind(): string {
    return this.node.name;
  }

  get subclass(): string {
    return String(this.node.values[2]);
  }

  /** It is written `Model::Belt` in ASCII. In binary it is `Belt`, the bytes 0 and 1, and `Model`. */
  get name(): string {
    const written = String(this.node.values[1] ?? "");
    return written.includes("\0") ? written.slice(0, written.indexOf("\0")) : written.replace(/^\w*::/, "");
  }

  property(name: string): readonly Value[] | undefined {
    return this.own.get(name) ?? this.template?.get(name);
  }

  number(name: string, otherwise: number): number {
    return Number(this.property(name)?.[0] ?? otherwise);
  }

  vector(name: string, otherwise = 0): Vector {
    const [x = otherwise, y = otherwise, z = otherwise] = this.property(name) ?? [];
    return [Number(x), Number(y), Number(z)];
  }

  sourcesOf(kind: string): FbxObject[] {
    return this.sources.flatMap(({ object }) => (object.kind === kind ? object : []));
  }
}

export function connectObjects(root: Node): FbxObject[] {
  const [records, connections] = [child(root, "Objects"), child(root, "Connections")];
  if (!records || !connections) throw cutOff();
  const types = children(child(root, "Definitions"), "ObjectType");
  const templates = new Map(types.map((type) => [type.values[0], propertiesOf(child(type, "PropertyTemplate"))]));
  const objects = new Map(
    records.children.map((node) => [node.values[0], new FbxObject(node, templates.get(node.name))]),
  );
  for (const { values } of connections.children) {
    const [object, target] = [objects.get(values[1]), objects.get(values[2])];
    if (!object || !target) continue;
    target.sources.push({ object, property: String(values[3] ?? "") });
    object.targets.push(target);
  }
  return [...objects.values()];
}
