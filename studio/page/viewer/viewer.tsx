import type { Description } from "../../protocol.js";

/** A computed map, as a preview delivers it. */
export interface Picture extends Description {
  readonly channels: number;
  readonly data: Uint8Array | Uint16Array | Float32Array;
  /** Its size over the full one: below 1 while a slider moves. The view does not jump when it changes. */
  readonly scale: number;
}

export type MaterialPictures = Readonly<
  Partial<Record<"normal" | "color" | "occlusion" | "roughness" | "metallic", Picture>>
>;

export interface ViewerProps {
  /** One map as it is, or a material under the light. Nothing while the first is computed. */
  readonly subject: { readonly map: Picture } | { readonly material: MaterialPictures } | undefined;
  /** Zoom and pan are reset when this changes. */
  readonly resetKey: string;
  /** Called after a new subject has been drawn. */
  readonly onDrawn?: () => void;
}

/** The picture, with its own toolbar. It fills its parent. */
export function Viewer(_: ViewerProps) {
  return <div className="viewer" />;
}
