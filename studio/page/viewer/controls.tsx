// The parts of the viewer's toolbar.
import { type ReactNode, useEffect } from "react";
import { Icon, type IconName } from "./icons.js";
import { type Light, PRESETS } from "./light.js";
import { settings, useSettings } from "./settings.js";

export function Group({ label, children }: { label: string; children: ReactNode }) {
  return (
    <fieldset className="viewer-group" aria-label={label}>
      {children}
    </fieldset>
  );
}

interface ToolProps {
  readonly label: string;
  readonly icon?: IconName;
  readonly shortcut?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly onClick: () => void;
  readonly children?: ReactNode;
}

export function Tool({ label, icon, shortcut, pressed, children, ...rest }: ToolProps) {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button type="button" className="viewer-tool" aria-label={label} aria-pressed={pressed} title={title} {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

interface PanelProps {
  readonly label: string;
  readonly icon: IconName;
  readonly side?: "left" | "right";
  readonly children: ReactNode;
}

/** A button, and the panel that it opens under the toolbar. One is open at a time. */
export function Panel({ label, icon, side = "left", children }: PanelProps) {
  const open = useSettings(({ panel }) => panel === label);
  useEffect(() => {
    if (!open) return;
    const close = (event: KeyboardEvent) => event.key === "Escape" && settings.set({ panel: undefined });
    addEventListener("keydown", close);
    return () => removeEventListener("keydown", close);
  }, [open]);
  return (
    <>
      <Tool {...{ label, icon }} pressed={open} onClick={() => settings.set({ panel: open ? undefined : label })} />
      {open && (
        <div className="viewer-panel" data-side={side}>
          {children}
        </div>
      )}
    </>
  );
}

interface SliderProps {
  readonly label: string;
  /** For a screen reader, where the label alone would not say enough. */
  readonly name?: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly value: number;
  readonly text?: string;
  readonly onChange: (value: number) => void;
}

export function Slider({ label, name = label, text, onChange, ...range }: SliderProps) {
  const shown = text ?? range.value.toFixed(range.step < 1 ? 2 : 0);
  return (
    <label className="viewer-slider">
      {label}
      <input
        type="range"
        aria-label={name}
        aria-valuetext={shown}
        {...range}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <span>{shown}</span>
    </label>
  );
}

const SLIDERS = [
  { key: "height", label: "Lamp height", min: 0.02, max: 1.5, step: 0.01 },
  { key: "intensity", label: "Intensity", min: 0, max: 4, step: 0.05 },
  { key: "ambient", label: "Ambient", min: 0, max: 1, step: 0.01 },
  { key: "specular", label: "Specular", min: 0, max: 1, step: 0.01 },
  { key: "shininess", label: "Shininess", min: 1, max: 256, step: 1 },
] as const;

interface LightControlsProps {
  readonly light: Light;
  /** A roughness map takes the place of shininess. */
  readonly hasRoughness: boolean;
  /** An environment takes the place of ambient light. */
  readonly hasEnvironment: boolean;
  readonly onChange: (light: Light) => void;
}

export function LightControls({ light, hasRoughness, hasEnvironment, onChange }: LightControlsProps) {
  const preset = Object.keys(PRESETS).find((name) => PRESETS[name] === light) ?? "";
  const idle: Record<string, boolean> = {
    height: light.type !== "point",
    shininess: hasRoughness,
    ambient: hasEnvironment,
  };
  const sliders = SLIDERS.filter(({ key }) => !idle[key]);
  const options = (type: Light["type"]) =>
    Object.keys(PRESETS).map((name) => PRESETS[name]?.type === type && <option key={name}>{name}</option>);
  return (
    <Group label="Light">
      <select
        aria-label="Light preset"
        title="Light preset"
        value={preset}
        onChange={(event) => onChange(PRESETS[event.target.value] ?? light)}
      >
        <option value="" hidden>
          Custom
        </option>
        <optgroup label="Directional">{options("directional")}</optgroup>
        <optgroup label="Point">{options("point")}</optgroup>
      </select>
      <Panel label="Light settings" icon="sun">
        {sliders.map(({ key, ...range }) => (
          <Slider key={key} {...range} value={light[key]} onChange={(value) => onChange({ ...light, [key]: value })} />
        ))}
        <label>
          Light colour
          <input
            type="color"
            value={light.color}
            onChange={(event) => onChange({ ...light, color: event.target.value })}
          />
        </label>
      </Panel>
    </Group>
  );
}
