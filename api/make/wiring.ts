import type { Size } from "texmill/sdk";
import { sizeText } from "../../core/base/wording.js";

export interface Node {
  readonly plugin: string;
  readonly inputs?: Readonly<Record<string, string | number>>;
  readonly props?: Readonly<Record<string, unknown>>;
}

/** A map's id, a result as `ID.RESULT`, a constant, or nothing where the material cannot have it. */
export type Wire = string | number | undefined;

export const isResult = (wire: string): boolean => wire.includes(".");

/** A map no larger than this is a swatch of one value, whose shape means nothing. */
const SWATCH_SIDE = 16;

/** The maps of a project that is being built, and their sizes where those are known. */
export class Wiring {
  readonly maps: Record<string, Node> = {};
  private readonly sizes: Map<Wire, Size | undefined>;

  /** `known` has the sizes of the maps that the project has already. */
  constructor(known: Readonly<Record<string, Size>> = {}) {
    this.sizes = new Map(Object.entries(known));
  }

  private sizeOf(wire: Wire): Size | undefined {
    return typeof wire === "string" ? this.sizes.get(wire.split(".")[0]) : undefined;
  }

  /** Does nothing if the id is taken. A map has the size of its first input, unless `size` says otherwise. */
  add(id: string, plugin: string, inputs?: Record<string, Wire>, props?: Node["props"], size?: Size): string {
    if (this.maps[id]) return id;
    const connected = Object.entries(inputs ?? {}).filter(
      (entry): entry is [string, string | number] => entry[1] !== undefined,
    );
    this.maps[id] = { plugin, ...(inputs && { inputs: Object.fromEntries(connected) }), ...(props && { props }) };
    this.sizes.set(id, size ?? this.sizeOf(connected.find(([, wire]) => typeof wire === "string")?.[1]));
    return id;
  }

  /** Adds a map at the size of its largest input. The host would bring them all to that of the first. */
  join(id: string, plugin: string, inputs: Record<string, Wire>, props?: Node["props"]): string {
    const ids = Object.values(inputs).filter((wire) => typeof wire === "string");
    const [largest] = ids
      .flatMap((wire) => this.sizeOf(wire) ?? [])
      .sort((a, b) => b.width * b.height - a.width * a.height);
    const enlarged = (wire: Wire) => {
      const own = this.sizeOf(wire);
      if (!own || !largest || sizeText(own) === sizeText(largest)) return wire;
      const hasSameShape = own.width * largest.height === own.height * largest.width;
      // Stretching any other map would hide that it does not belong to the rest.
      if (hasSameShape ? wire !== ids[0] : Math.max(own.width, own.height) > SWATCH_SIDE) return wire;
      const size = sizeText(largest);
      return this.add(`${wire}-${size}`, "resize", { source: wire }, { size, filter: "bilinear" }, largest);
    };
    const resized = Object.entries(inputs).map(([name, wire]) => [name, enlarged(wire)]);
    return this.add(id, plugin, Object.fromEntries(resized), props);
  }

  /** Makes `id` the same map without alpha. */
  makeOpaque(id: string): void {
    const [node, size] = [this.maps[id] as Node, this.sizes.get(id)];
    delete this.maps[id];
    const source = this.add(`${id}-with-alpha`, node.plugin, node.inputs, node.props, size);
    for (const [reader, { inputs, ...rest }] of Object.entries(this.maps)) {
      const rewired = Object.entries(inputs ?? {}).map(([name, wire]) => [name, wire === id ? source : wire]);
      if (inputs) this.maps[reader] = { ...rest, inputs: Object.fromEntries(rewired) };
    }
    this.add(id, "set-alpha", { source });
  }

  /** `image` takes a stated kind at its word. Where a reader asks for that kind anyway, it checks the pixels and warns. */
  unstateKinds(): void {
    const isAsked = (id: string, kind: unknown): boolean =>
      Object.entries(this.maps).some(([reader, { plugin, inputs = {} }]) =>
        Object.entries(inputs).some(
          ([name, wire]) =>
            wire === id && (name === kind || (plugin === "set-alpha" && name === "source" && isAsked(reader, kind))),
        ),
      );
    for (const [id, { plugin, props }] of Object.entries(this.maps)) {
      const { kind, ...rest } = props ?? {};
      // A colour that is saved as it is needs its kind, to be converted to the space of its new file.
      const isSavedColor = kind === "color" && id !== "photo";
      if (plugin === "image" && !isSavedColor && isAsked(id, kind)) this.maps[id] = { plugin, props: rest };
    }
  }
}
