// A canvas with its WebGL context, which draws whenever the scene changes.
import { useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { FlatRenderer } from "./flat-renderer.js";
import { framed, type Renderer, type Scene } from "./scene.js";

const NO_WEBGL = "The viewer needs WebGL 2, which this browser lacks or has turned off. Maps can still be exported.";
const LOST = "The graphics card was reset. The picture returns when it is ready; if it does not, save and reload.";
const NO_3D =
  "The 3D view could not be loaded. Check the connection, or that the studio is still running; then save and reload.";

interface ScreenProps {
  readonly scene: Scene;
  readonly onDraw: () => void;
}

export function Screen({ scene, onDraw }: ScreenProps) {
  const holder = useRef<HTMLDivElement>(null);
  const live = useRef<{ gl: WebGL2RenderingContext; renderer: Renderer }>(undefined);
  const [message, setMessage] = useState<string>();
  const isSolid = scene.solid !== undefined;

  const draw = useEffectEvent((given: Scene = scene) => {
    const [frame, next] = framed(given);
    if (!live.current || live.current.gl.isContextLost()) return;
    const { gl, renderer } = live.current;
    const { width, height } = next.stage;
    if (given.stage.width === 0 || given.stage.height === 0) return;
    const share = (length: number, side: "width" | "height") => `${(100 * length) / given.stage[side]}%`;
    Object.assign((gl.canvas as HTMLCanvasElement).style, {
      left: share(frame.x, "width"),
      top: share(frame.y, "height"),
      width: share(frame.width, "width"),
      height: share(frame.height, "height"),
    });
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    try {
      renderer.draw(next);
    } catch (error) {
      return setMessage((error as Error).message);
    }
    if (message) setMessage(undefined);
    onDraw();
  });

  useLayoutEffect(() => {
    // A context keeps its attributes for life, so each view gets a new canvas.
    const canvas = document.createElement("canvas");
    // An opaque canvas spares the browser from drawing what lies behind it.
    const gl = canvas.getContext("webgl2", { alpha: isSolid, antialias: isSolid, depth: isSolid });
    if (!gl) return setMessage(NO_WEBGL);
    holder.current?.append(canvas);
    const life = new AbortController();
    const { signal } = life;
    const release = () => {
      live.current?.renderer.dispose();
      live.current = undefined;
    };
    const start = async () => {
      const loaded = isSolid ? await import("./solid-renderer.js").catch(() => setMessage(NO_3D)) : undefined;
      if (signal.aborted || gl.isContextLost() || (isSolid && !loaded)) return;
      live.current = { gl, renderer: loaded ? new loaded.SolidRenderer(gl) : new FlatRenderer(gl) };
      draw();
    };
    const lose = (event: Event) => {
      // Without this, the browser does not restore it.
      event.preventDefault();
      release();
      setMessage(LOST);
    };
    canvas.addEventListener("webglcontextlost", lose, { signal });
    canvas.addEventListener("webglcontextrestored", start, { signal });
    void start();
    return () => {
      life.abort();
      release();
      canvas.remove();
      gl.getExtension("WEBGL_lose_context")?.loseContext();
    };
  }, [isSolid]);

  useLayoutEffect(() => draw(scene), [scene]);

  return (
    <>
      <div className="viewer-screen" aria-hidden="true" ref={holder} />
      {message && (
        <p className="viewer-message" role="alert">
          {message}
        </p>
      )}
    </>
  );
}
