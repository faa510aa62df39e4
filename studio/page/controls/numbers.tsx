import { type ControlProps, Slider, TextBox } from "./basic.js";
import { clamp, numberOf, round, typed, wordOf } from "./notation.js";

type Numeric = ControlProps<"number" | "integer" | "angle" | "length" | "vector" | "range">;

/** Legal limits wider than this say nothing of the useful range. */
const WIDEST_SLIDER = 1000;
/** The width for which a length's slider range, in pixels, is meant. */
const USUAL_WIDTH = 1000;

function rangeOf({ slider, min, max, type }: Numeric["declaration"]): readonly [number, number] | undefined {
  if (slider) return slider;
  if (min !== undefined && max !== undefined && max - min <= WIDEST_SLIDER) return [min, max];
  return type === "angle" ? [min ?? 0, max ?? 360] : undefined;
}

export function NumberControl({ label, declaration, value, onChange }: Numeric) {
  const range = rangeOf(declaration);
  const whole = declaration.type === "integer";
  return (
    <>
      {range && <Slider {...{ label, range, whole, onChange }} value={numberOf(value)} />}
      <TextBox
        label={range ? `${label} value` : label}
        className={range && "amount"}
        placeholder="auto"
        value={value}
        onCommit={(text) => onChange(text ? typed(text) : undefined)}
      />
      {declaration.type === "angle" && <span className="unit">°</span>}
      {whole && !range && (
        <button
          type="button"
          aria-label={`Next ${label.toLowerCase()}`}
          onClick={() => onChange(clamp((numberOf(value) || 0) + 1, -Infinity, declaration.max ?? Infinity))}
        >
          Next
        </button>
      )}
    </>
  );
}

/** `width` is that of the map, or of its cell, so that changing the unit keeps the length. */
export function LengthControl({
  label,
  declaration,
  value,
  onChange,
  width = USUAL_WIDTH,
}: Numeric & { width?: number | undefined }) {
  const share = wordOf(value).endsWith("%");
  const amount = numberOf(value);
  const [low, high] = rangeOf(declaration) ?? [declaration.min ?? 0, 100];
  const asShare = (pixels: number) => round((100 * pixels) / USUAL_WIDTH, 2);
  const write = (number: number) => onChange(share ? `${number}%` : number);
  return (
    <>
      <Slider
        label={label}
        value={amount}
        range={share ? [asShare(low), asShare(high)] : [low, high]}
        onChange={write}
      />
      <TextBox
        label={`${label} value`}
        className="amount"
        placeholder="auto"
        value={Number.isNaN(amount) ? value : amount}
        onCommit={(text) => (typeof typed(text) === "number" ? write(Number(text)) : onChange(text || undefined))}
      />
      <button
        type="button"
        className="unit"
        aria-label={`${label} in ${share ? "%: change to pixels" : "px: change to percent"}`}
        title="Pixels, or a share of the width"
        disabled={Number.isNaN(amount)}
        onClick={() => onChange(share ? round((amount * width) / 100, 2) : `${round((100 * amount) / width)}%`)}
      >
        {share ? "%" : "px"}
      </button>
    </>
  );
}

export function VectorControl({ label, declaration, value, onChange }: ControlProps<"vector" | "range">) {
  const names = declaration.type === "range" ? ["low", "high"] : ["1", "2", "3", "4"].slice(0, declaration.length);
  const parts = value === undefined ? [] : wordOf(value).split(",").map(typed);
  const range = rangeOf(declaration);
  const write = (index: number, part: unknown) =>
    onChange(
      names.map((name, at) => (at === index ? part : (parts[at] ?? declaration.min ?? Number(name === "high")))),
    );
  const box = (name: string, index: number) => (
    <TextBox
      key={name}
      label={`${label} ${name}${range ? " value" : ""}`}
      className={range && "amount"}
      placeholder="auto"
      value={parts[index]}
      onCommit={(text) => (text ? write(index, typed(text)) : onChange(undefined))}
    />
  );
  if (!range) return names.map(box);
  return (
    <div className="stack">
      {names.map((name, index) => (
        <div className="row" key={name}>
          <Slider
            label={`${label} ${name}`}
            value={numberOf(parts[index])}
            range={range}
            onChange={(part) => write(index, part)}
          />
          {box(name, index)}
        </div>
      ))}
    </div>
  );
}

export function SizeControl({ label, value, onChange }: ControlProps<"size">) {
  const sides = wordOf(value).split(/[x×,]/);
  const [width, height] = [sides[0], sides.at(-1)];
  const write = (text: string, size: string) => onChange(text.trim() ? size : undefined);
  return (
    <>
      <TextBox
        label={`${label} width`}
        placeholder="width"
        value={width}
        onCommit={(text) => write(text, /x/i.test(text) ? text : `${text}x${width === height ? text : height}`)}
      />
      <span className="unit">×</span>
      <TextBox
        label={`${label} height`}
        placeholder="height"
        value={height}
        onCommit={(text) => write(text, `${width || text}x${text}`)}
      />
    </>
  );
}
