// What stands around the material: its distance, and in 3D its environment and displacement.
import type { ReactNode } from "react";
import { Panel, Slider } from "./controls.js";
import type { Size } from "./layout.js";
import { ENVIRONMENTS, type Environment, settings, useSettings } from "./settings.js";

export const mostMipmap = ({ width, height }: Size) => Math.floor(Math.log2(Math.max(width, height)));
export const mipmapSize = ({ width, height }: Size, level: number) =>
  `${Math.max(1, width >> level)} × ${Math.max(1, height >> level)}`;

interface SceneControlsProps {
  readonly full: Size;
  readonly lit: boolean;
  readonly hasHeight: boolean;
  readonly hasMetal: boolean;
  /** The file name of the user's environment. */
  readonly own: string | undefined;
  /** The buttons that choose files. */
  readonly children: ReactNode;
}

function EnvironmentControls({ own }: Pick<SceneControlsProps, "own">) {
  const { environment, environmentBrightness, environmentTurn } = useSettings((state) => state);
  return (
    <>
      <label>
        Environment
        <select
          value={environment}
          onChange={({ target }) => settings.set({ environment: target.value as Environment })}
        >
          {Object.entries({ ...ENVIRONMENTS, ...(own && { own }) }).map(([id, title]) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </select>
      </label>
      {environment !== "none" && (
        <>
          <Slider
            label="Brightness"
            {...{ min: 0, max: 4, step: 0.05 }}
            value={environmentBrightness}
            onChange={(to) => settings.set({ environmentBrightness: to })}
          />
          <Slider
            label="Turn"
            {...{ min: -180, max: 180, step: 1 }}
            value={environmentTurn}
            text={`${environmentTurn}°`}
            onChange={(to) => settings.set({ environmentTurn: to })}
          />
        </>
      )}
    </>
  );
}

export function SceneControls({ full, lit, hasHeight, hasMetal, own, children }: SceneControlsProps) {
  const { shape, environment, displacement, mipmap } = useSettings((state) => state);
  const level = Math.min(mipmap, mostMipmap(full));
  return (
    <Panel label="Scene settings" icon="scene">
      {shape && lit && <EnvironmentControls own={own} />}
      {!shape && hasMetal && (
        <label>
          Reflections
          <input
            type="checkbox"
            checked={environment !== "none"}
            onChange={({ target }) => settings.set({ environment: target.checked ? "studio" : "none" })}
          />
        </label>
      )}
      {shape && hasHeight && (
        <Slider
          label="Displacement"
          {...{ min: 0, max: 20, step: 0.1 }}
          value={displacement}
          text={`${displacement}%`}
          onChange={(to) => settings.set({ displacement: to })}
        />
      )}
      <Slider
        label="Distance"
        name="Mipmap distance"
        {...{ min: 0, max: mostMipmap(full), step: 1 }}
        value={level}
        text={level === 0 ? "near" : `×${2 ** level}`}
        onChange={(to) => settings.set({ mipmap: to })}
      />
      {!shape && <p>Choose a 3D shape for an environment and displacement.</p>}
      {children}
    </Panel>
  );
}
