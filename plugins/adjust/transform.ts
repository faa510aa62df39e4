import { definePlugin, type Float, input, prop, type Size, type Tile, vec3, wraps } from "texmill/sdk";
import { hasCoverage } from "./coverage.js";
import { reframe } from "./reframe.js";
import { filterProp, sampleAt } from "./sample.js";

/** The cosine and sine of an angle, exact at right angles, and the size of a map after turning by it. */
function turn({ width, height }: Size, degrees: number, expand: boolean) {
  const isRight = degrees % 90 === 0;
  const radians = ((degrees % 360) * Math.PI) / 180;
  const exact = (value: number) => (isRight ? Math.round(value) : value);
  const [cos, sin] = [exact(Math.cos(radians)), exact(Math.sin(radians))];
  const extent = (along: number, across: number) =>
    isRight || expand ? Math.ceil(Math.abs(along * cos) + Math.abs(across * sin) - 1e-6) : along;
  return { cos, sin, isRight, width: extent(width, height), height: extent(height, width) };
}

export default definePlugin({
  id: "transform",
  version: 1,
  description: "Flips, rotates, moves and crops a map, in that order.",
  family: "adjust",
  example: "normal.png tile=xy transform rotate=30",
  inputs: {
    source: input.any({
      decoded: true,
      description: "Normals turn with the image. Flips, right angles and moves by whole pixels lose nothing.",
    }),
  },
  props: {
    flip: prop.choice({
      choices: ["none", "x", "y", "xy"],
      default: "none",
      description: "x swaps left and right, and y top and bottom.",
    }),
    rotate: prop.angle({
      default: 0,
      slider: [-180, 180],
      description: "Anticlockwise about the centre. A quarter turn swaps the sides; only right angles keep tiling.",
    }),
    expand: prop.boolean({ default: false, description: "Grows the map to hold the corners at other angles." }),
    offsetX: prop.length({
      default: 0,
      min: -1e6,
      max: 1e6,
      slider: [-512, 512],
      description: "The move to the right.",
    }),
    offsetY: prop.length({
      default: 0,
      min: -1e6,
      max: 1e6,
      slider: [-512, 512],
      description: "The move down. A percentage is of the width here too.",
    }),
    crop: prop.vector({
      length: 4,
      optional: true,
      min: -1e6,
      max: 1e6,
      description: "The part to keep, as left,top,width,height in pixels. A tiling map repeats to fill a larger one.",
    }),
    edge: prop.choice({
      choices: ["clamp", "clear"],
      optional: true,
      description:
        "What lies past an edge that does not tile: its last pixel, or nothing. Default: clear if it has an outline.",
    }),
    filter: filterProp,
  },
  output({ inputs: { source }, props: { flip, rotate, expand, offsetX, offsetY, crop, edge } }) {
    const turned = turn(source, rotate, expand);
    const [left, top, width, height] = crop ?? [0, 0, turned.width, turned.height];
    if (![left, top, width, height].every(Number.isInteger) || width < 1 || height < 1) {
      throw new RangeError("Its crop must be left,top,width,height in whole pixels, and at least 1 wide and high.");
    }
    const [wrapsX, wrapsY] = (turned.cos === 0 ? (["y", "x"] as const) : (["x", "y"] as const)).map((axis) =>
      turned.isRight ? wraps(source.tile, axis) : source.tile === "xy",
    );
    const overhangs =
      (!wrapsX && (left < 0 || left + width > turned.width)) || (!wrapsY && (top < 0 || top + height > turned.height));
    if (overhangs && !edge) {
      throw new RangeError(
        `Its crop, ${crop}, reaches outside the ${turned.width}x${turned.height} map. ` +
          "Make it smaller, or give edge=clamp or edge=clear to pad the map.",
      );
    }
    const tile =
      (wrapsX && width % turned.width === 0 ? "x" : "") + (wrapsY && height % turned.height === 0 ? "y" : "");
    const georeference = reframe(source, { width, height }, (x, y) => {
      const [across, down] = [x + left - offsetX - turned.width / 2, y + top - offsetY - turned.height / 2];
      return [
        (across * turned.cos - down * turned.sin) * (flip.includes("x") ? -1 : 1) + source.width / 2,
        (across * turned.sin + down * turned.cos) * (flip.includes("y") ? -1 : 1) + source.height / 2,
      ];
    });
    return { width, height, tile: turned.isRight && tile ? (tile as Tile) : "none", georeference };
  },
  kernel({ inputs: { source }, props, output, x, y }) {
    const { width, height, tile } = source.description;
    const { cos, sin, isRight, ...canvas } = turn(source.description, props.rotate, props.expand);
    const [flipX, flipY] = [props.flip.includes("x") ? -1 : 1, props.flip.includes("y") ? -1 : 1];
    const [left = 0, top = 0] = props.crop ?? [];

    // From the centre of the turned map, undo the turn and the flip. Rows run down, which mirrors the angle.
    const across = x.add(0.5 + left - props.offsetX - canvas.width / 2);
    const down = y.add(0.5 + top - props.offsetY - canvas.height / 2);
    const fromX = across.mul(cos * flipX).sub(down.mul(sin * flipX));
    const fromY = across.mul(sin * flipY).add(down.mul(cos * flipY));
    const isExact = isRight && Number.isInteger(props.offsetX) && Number.isInteger(props.offsetY);
    const { value, alpha } = sampleAt(
      source,
      fromX.add(width / 2),
      fromY.add(height / 2),
      isExact ? "nearest" : props.filter,
    );

    const inside = (position: Float, side: number, axis: "x" | "y") => {
      if (wraps(tile, axis)) return 1;
      if (props.filter === "nearest")
        return position
          .ge(-side / 2)
          .and(position.lt(side / 2))
          .select(1, 0);
      return position
        .abs()
        .neg()
        .add(side / 2 + 0.5)
        .clamp();
    };
    const clears = props.edge ? props.edge === "clear" : hasCoverage(source);
    const shown = clears ? alpha.mul(inside(fromX, width, "x")).mul(inside(fromY, height, "y")) : alpha;

    const [right, up] = [value.x.mul(flipX), value.y.mul(flipY)];
    const normal = vec3(right.mul(cos).sub(up.mul(sin)), right.mul(sin).add(up.mul(cos)), value.z);
    return { value: output.kind === "normal" ? normal : value, alpha: clears || source.hasAlpha ? shown : undefined };
  },
});
