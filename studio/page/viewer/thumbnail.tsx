// Browsers allow about 16 WebGL contexts, so all thumbnails are drawn in one and handed over as bitmaps.
import { useEffect, useRef } from "react";
import { FlatRenderer } from "./flat-renderer.js";
import { DEFAULT_LIGHT } from "./light.js";
import { hasAlpha, type Picture, type Slot } from "./picture.js";
import "./viewer.css";

const SIDE = 256;
let shared: { canvas: OffscreenCanvas; gl: WebGL2RenderingContext; renderer: FlatRenderer } | undefined;

function bitmapOf(map: Picture, slot: Slot): ImageBitmap | null {
  if (!shared || shared.gl.isContextLost()) {
    const canvas = new OffscreenCanvas(SIDE, SIDE);
    const gl = canvas.getContext("webgl2", { antialias: false, depth: false });
    if (!gl) return null;
    shared = { canvas, gl, renderer: new FlatRenderer(gl) };
  }
  const zoom = SIDE / Math.max(map.width, map.height);
  const [width, height] = [map.width * zoom, map.height * zoom];
  shared.renderer.draw({
    pictures: { [slot]: map },
    light: DEFAULT_LIGHT,
    channel: undefined,
    cell: undefined,
    repeat: 1,
    crisp: hasAlpha(map),
    stage: { width: SIDE, height: SIDE },
    rect: { x: Math.round((SIDE - width) / 2), y: Math.round((SIDE - height) / 2), width, height },
    checker: SIDE / 16,
    solid: undefined,
  });
  return shared.canvas.transferToImageBitmap();
}

/** A map in a square as wide as its parent; lit, in the slot `normal`. It stays empty where WebGL fails, as the viewer says why. */
export function Thumbnail({ picture, slot = "map" }: { picture: Picture | undefined; slot?: Slot }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const context = canvas.current?.getContext("bitmaprenderer");
    try {
      context?.transferFromImageBitmap(picture ? bitmapOf(picture, slot) : null);
    } catch {
      context?.transferFromImageBitmap(null);
    }
  }, [picture, slot]);
  // biome-ignore lint/a11y/noAriaHiddenOnFocusable: a canvas takes no focus.
  return <canvas aria-hidden="true" className="viewer-thumbnail" ref={canvas} width={SIDE} height={SIDE} />;
}
