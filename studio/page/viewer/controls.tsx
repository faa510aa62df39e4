// The parts of the viewer's toolbar.
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Icon, type IconName } from "./icons.js";
import { type Light, PRESETS } from "./light.js";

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
  readonly onChange: (light: Light) => void;
}

export function LightControls({ light, hasRoughness, onChange }: LightControlsProps) {
  const [open, setOpen] = useState(false);
  useEffect(() => {
    if (!open) return;
    const close = (event: KeyboardEvent) => event.key === "Escape" && setOpen(false);
    addEventListener("keydown", close);
    return () => removeEventListener("keydown", close);
  }, [open]);
  const preset = Object.keys(PRESETS).find((name) => PRESETS[name] === light) ?? "";
  const sliders = SLIDERS.filter(({ key }) =>
    key === "height" ? light.type === "point" : key !== "shininess" || !hasRoughness,
  );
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
      <Tool label="Light settings" icon="sliders" pressed={open} onClick={() => setOpen(!open)} />
      {open && (
        <div className="viewer-panel">
          {sliders.map(({ key, label, ...range }) => (
            <label key={key}>
              {label}
              <input
                type="range"
                aria-label={label}
                {...range}
                value={light[key]}
                onChange={(event) => onChange({ ...light, [key]: event.target.valueAsNumber })}
              />
              <span>{light[key].toFixed(range.step < 1 ? 2 : 0)}</span>
            </label>
          ))}
          <label>
            Light colour
            <input
              type="color"
              value={light.color}
              onChange={(event) => onChange({ ...light, color: event.target.value })}
            />
          </label>
        </div>
      )}
    </Group>
  );
}

const RATES = [2, 4, 8, 12, 24, 30];

interface PlaybackProps {
  readonly count: number;
  /** None shows the whole sheet. */
  readonly cell: number | undefined;
  readonly onChange: (cell: number | undefined) => void;
}

export function Playback({ count, cell, onChange }: PlaybackProps) {
  const [playing, setPlaying] = useState(false);
  const [rate, setRate] = useState(8);
  const advance = useEffectEvent(() => onChange(((cell ?? -1) + 1) % count));
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => advance(), 1000 / rate);
    return () => clearInterval(timer);
  }, [playing, rate]);
  const show = (next: number | undefined, play = false) => {
    setPlaying(play);
    onChange(next);
  };
  return (
    <Group label="Cells">
      <Tool
        label="Whole sheet"
        icon="sheet"
        pressed={cell === undefined}
        onClick={() => show(cell === undefined ? 0 : undefined)}
      />
      <Tool
        label={playing ? "Pause" : "Play the cells"}
        icon={playing ? "pause" : "play"}
        onClick={() => show(cell ?? 0, !playing)}
      />
      {cell !== undefined && (
        <>
          <input
            type="range"
            aria-label="Cell"
            min={1}
            max={count}
            value={cell + 1}
            onChange={(event) => show(event.target.valueAsNumber - 1)}
          />
          <select aria-label="Cells a second" value={rate} onChange={(event) => setRate(Number(event.target.value))}>
            {RATES.map((value) => (
              <option key={value} value={value}>
                {value} fps
              </option>
            ))}
          </select>
        </>
      )}
    </Group>
  );
}
