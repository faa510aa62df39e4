import { useState } from "react";
import { ColorBox, type ControlProps, IconButton, Select, TextBox } from "./basic.js";
import { Handle, placeIn, widestGap } from "./handle.js";
import { clamp, colorOf, hexOf, numberOf, pairsOf, type Rgba, round, wordOf } from "./notation.js";

type Stop = readonly [position: number, color: Rgba];

function colorAt(stops: readonly Stop[], position: number): Rgba {
  const before = stops.findLast(([at]) => at <= position) ?? stops[0];
  const after = stops.find(([at]) => at > position) ?? before;
  if (!before || !after) return [0, 0, 0, 1];
  const share = after === before ? 0 : (position - before[0]) / (after[0] - before[0]);
  const mix = (channel: 0 | 1 | 2 | 3) => before[1][channel] * (1 - share) + after[1][channel] * share;
  return [mix(0), mix(1), mix(2), mix(3)];
}

export function GradientControl({ label, declaration: { presets = {} }, value, onChange }: ControlProps<"gradient">) {
  const preset = Object.keys(presets).find((name) => name === wordOf(value));
  const stops = pairsOf(preset ? presets[preset] : value, ["position", "color"]).map(
    ([position, color]): Stop => [position, colorOf(color)],
  );
  const [picked, pick] = useState(0);
  const current = Math.min(picked, stops.length - 1);
  const stop = stops[current];
  // Stops may be elevations rather than shares.
  const [low, high] = [Math.min(0, stops[0]?.[0] ?? 0), Math.max(1, stops.at(-1)?.[0] ?? 1)];
  const shareOf = (position: number) => (position - low) / (high - low);

  const write = (next: readonly Stop[]) =>
    onChange(next.map(([at, color]) => `${round(at, 4)}:${hexOf(color)}`).join());
  const move = (index: number, [, color]: Stop, position: number) =>
    write(
      stops.with(index, [
        clamp(position, stops[index - 1]?.[0] ?? -Infinity, stops[index + 1]?.[0] ?? Infinity),
        color,
      ]),
    );
  const remove = (index: number) => stops.length > 2 && write(stops.toSpliced(index, 1));
  const add = (position: number) => {
    const index = stops.filter(([at]) => at <= position).length;
    write(
      stops.length
        ? stops.toSpliced(index, 0, [position, colorAt(stops, position)])
        : [
            [0, colorOf(0)],
            [1, colorOf(1)],
          ],
    );
    pick(index);
  };
  const ramp = stops.map(([at, color]) => `${hexOf(color)} ${100 * shareOf(at)}%`).join();

  return (
    <div className="stack">
      {Object.keys(presets).length > 0 && (
        <Select
          label={`${label} preset`}
          value={preset ?? ""}
          none="custom"
          options={Object.keys(presets)}
          onChange={(name) => (name ? onChange(name) : write(stops))}
        />
      )}
      <div
        className="gradient"
        style={{ background: `linear-gradient(to right, ${ramp})` }}
        onPointerDown={(event) => add(low + (high - low) * placeIn(event.currentTarget, event)[0])}
      >
        {stops.map((each, index) => (
          <Handle
            key={index}
            label={`${label} stop ${index + 1}`}
            x={shareOf(each[0])}
            y={0}
            current={index === current}
            style={{ background: hexOf(each[1]) }}
            onPick={() => pick(index)}
            onMove={(x) => move(index, each, round(low + (high - low) * x))}
            onRemove={() => remove(index)}
          />
        ))}
      </div>
      <div className="row">
        {stop && (
          <>
            <ColorBox
              label="Stop colour"
              value={hexOf(stop[1])}
              onChange={(color) => write(stops.with(current, [stop[0], colorOf(color)]))}
            />
            <TextBox
              label="Stop position"
              className="amount"
              value={stop[0]}
              onCommit={(text) => move(current, stop, numberOf(text) || 0)}
            />
          </>
        )}
        <IconButton icon="add" label="Add a stop" onClick={() => add(widestGap(stops.map(([at]) => at)))} />
        <IconButton
          icon="remove"
          label="Remove the stop"
          disabled={stops.length <= 2}
          onClick={() => remove(current)}
        />
      </div>
    </div>
  );
}
