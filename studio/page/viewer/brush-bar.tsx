// The toolbar's second row, while painting.
import type { PointerEvent } from "react";
import { titleOf } from "../controls/notation.js";
import { BRUSHES, type Brush, type BrushName, LEAST_SIZE, MOST_SIZE, type Painter, roundSize } from "./brush.js";
import { Group, Panel, Slider, Tool } from "./controls.js";
import { setBrush } from "./settings.js";

const RADIANS = Math.PI / 180;
const SHARE = { min: 0, max: 1, step: 0.01 };
const percent = (share: number) => `${Math.round(100 * share)}%`;

/** A ball in a normal map's colours: a place on it faces the way that the brush paints. The sliders do the same by keyboard. */
function Ball({ azimuth, tilt }: Brush) {
  const pick = ({ currentTarget, clientX, clientY, pointerId }: PointerEvent) => {
    currentTarget.setPointerCapture(pointerId);
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const [x, y] = [(2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / width];
    setBrush({
      azimuth: Math.round(Math.atan2(y, x) / RADIANS + 360) % 360,
      tilt: Math.round(Math.asin(Math.min(1, Math.hypot(x, y))) / RADIANS),
    });
  };
  const [around, out] = [azimuth * RADIANS, 50 * Math.sin(tilt * RADIANS)];
  return (
    <div
      className="viewer-ball"
      aria-hidden="true"
      onPointerDown={pick}
      onPointerMove={(event) => event.buttons && pick(event)}
    >
      <span style={{ left: `${50 + out * Math.cos(around)}%`, top: `${50 - out * Math.sin(around)}%` }} />
    </div>
  );
}

function Tip({ brush }: { brush: Brush }) {
  const { name, size, strengths, hardness } = brush;
  return (
    <>
      <Slider
        label="Size"
        name="Brush size"
        {...{ min: Math.log10(LEAST_SIZE), max: Math.log10(MOST_SIZE), step: 0.05 }}
        value={Math.log10(size)}
        text={`${size}%`}
        onChange={(power) => setBrush({ size: roundSize(10 ** power) })}
      />
      <Slider
        label="Strength"
        name="Brush strength"
        {...SHARE}
        value={strengths[name]}
        text={percent(strengths[name])}
        onChange={(strength) => setBrush({ strengths: { ...strengths, [name]: strength } })}
      />
      <Slider
        label="Hardness"
        name="Brush hardness"
        {...SHARE}
        value={hardness}
        text={percent(hardness)}
        onChange={(value) => setBrush({ hardness: value })}
      />
    </>
  );
}

function Colour({ brush, masks }: { brush: Brush; masks: Painter["masks"] }) {
  const { name, azimuth, tilt, value, on } = brush;
  if (name === "direction") {
    return (
      <>
        <Ball {...brush} />
        <Slider
          label="Azimuth"
          {...{ min: 0, max: 359, step: 1 }}
          value={azimuth}
          text={`${azimuth}°`}
          onChange={(to) => setBrush({ azimuth: to })}
        />
        <Slider
          label="Tilt"
          {...{ min: 0, max: 90, step: 1 }}
          value={tilt}
          text={`${tilt}°`}
          onChange={(to) => setBrush({ tilt: to })}
        />
      </>
    );
  }
  return (
    <>
      {masks.length > 0 && (
        <label>
          Paint on
          <select value={on} onChange={({ target }) => setBrush({ on: target.value })}>
            {masks.map((id) => (
              <option key={id} value={id}>
                {titleOf(id)}
              </option>
            ))}
          </select>
        </label>
      )}
      <Slider label="Value" name="Mask value" {...SHARE} value={value} onChange={(to) => setBrush({ value: to })} />
    </>
  );
}

/** Below this many CSS pixels, the sliders go into the panel. */
const WIDE = 900;
/** The brushes that have more to set, and the panel for it. */
const PANELS: Partial<Record<BrushName, string>> = { direction: "Brush direction", mask: "Mask settings" };

export function BrushBar({ brush, painter, width }: { brush: Brush; painter: Painter; width: number }) {
  const isWide = width >= WIDE;
  const more = PANELS[brush.name];
  return (
    <div className="viewer-bar viewer-brushes">
      <Group label="Brush">
        {(Object.keys(BRUSHES) as BrushName[]).map((name) => (
          <Tool
            key={name}
            label={BRUSHES[name]}
            icon={name}
            pressed={name === brush.name}
            disabled={!painter.brushes.includes(name)}
            onClick={() => setBrush({ name })}
          >
            {isWide && name === brush.name && BRUSHES[name]}
          </Tool>
        ))}
      </Group>
      {isWide && <Tip brush={brush} />}
      {(more || !isWide) && (
        <Group label="Brush options">
          <Panel label={(isWide && more) || "Brush settings"} icon="sliders" side="right">
            {!isWide && <Tip brush={brush} />}
            {more && <Colour brush={brush} masks={painter.masks} />}
          </Panel>
        </Group>
      )}
    </div>
  );
}
