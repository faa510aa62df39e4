import { definePlugin, prop } from "texmill/sdk";
import { runPlugin } from "texmill/testing";
import { expect, test } from "vitest";

/** The value that a plugin with a map 200 wide receives. */
async function received(kind, options, value, space = "srgb") {
  let got: unknown;
  const props = { value: prop[kind]({ description: "Under test.", ...options }) };
  const kernel = (context) => {
    got = context.props.value;
    return 0;
  };
  await runPlugin(
    definePlugin({
      id: "probe",
      version: 1,
      description: "Probes.",
      props,
      space,
      output: { width: 200, height: 1 },
      kernel,
    }),
    { props: { value } },
  );
  return got;
}

test.each([
  ["number", {}, " -1.5e1 ", -15],
  ["number", { default: 3 }, undefined, 3],
  ["number", { optional: true }, null, undefined],
  ["integer", {}, "8", 8],
  ["length", {}, "3px", 3],
  ["length", {}, "1.5 %", 3],
  ["length", { min: 1 }, "0.1%", 1],
  ["angle", {}, "45°", 45],
  ["boolean", {}, "No", false],
  ["choice", { choices: ["sobel", "f2"] }, "SOBEL", "sobel"],
  ["choice", { choices: [8, 16] }, "16", 16],
  ["color", {}, "#F00", [1, 0, 0, 1]],
  ["color", {}, "#00ff0033", [0, 1, 0, 0.2]],
  ["color", {}, "0.5", [0.5, 0.5, 0.5, 1]],
  ["color", {}, [0, 0.5, 1], [0, 0.5, 1, 1]],
  ["vector", { length: 3 }, "1, 2,-3", [1, 2, -3]],
  ["range", {}, [0.25, "0.5"], [0.25, 0.5]],
  ["size", {}, "64 X 32", { width: 64, height: 32 }],
  ["size", {}, 16, { width: 16, height: 16 }],
  ["coords", {}, "Right, Down, Near", "directx"],
  ["coords", { auto: true }, "auto", "auto"],
  ["tile", {}, "XY", "xy"],
  [
    "gradient",
    { presets: { grey: "1:#fff,0:#000" } },
    "Grey",
    [
      { position: 0, color: [0, 0, 0, 1] },
      { position: 1, color: [1, 1, 1, 1] },
    ],
  ],
  [
    "curve",
    {},
    [[1, 0], { x: 0, y: 1 }],
    [
      { x: 0, y: 1 },
      { x: 1, y: 0 },
    ],
  ],
  ["text", {}, 5, "5"],
])("a %s %j written as %j", async (kind, options, value, expected) =>
  expect(await received(kind, options, value)).toEqual(expected),
);

test("a colour arrives in the plugin's space", async () => {
  expect((await received("color", {}, "#808080", "linear"))[0]).toBeCloseTo(0.21586, 5);
});

test.each([
  ["number", { min: 0, max: 4 }, 9, /must be a number from 0 to 4, but it is 9/],
  ["number", {}, "", /must be a number/],
  ["number", {}, "0x10", /must be a number/],
  ["number", {}, true, /must be a number/],
  ["number", {}, "2,5", /decimal comma, write 2\.5/],
  ["length", {}, "2,5%", /decimal comma, write 2\.5%/],
  ["length", { max: 10 }, "50%", /50% of 200 pixels.*at most 10/],
  ["length", { min: 0 }, "-1%", /at least 0/],
  ["integer", {}, 1.5, /whole number/],
  ["choice", { choices: ["sobel", "central"] }, "soble", /Did you mean "sobel"/],
  ["color", {}, "255,0,0", /a colour such as/],
  ["range", {}, "1,0", /low,high/],
  ["size", {}, "0x4", /a size such as/],
  ["tile", {}, "auto", /none, x, y or xy/],
  ["curve", {}, "0:0", /two or more points/],
  ["text", {}, undefined, /needs the property "value"/],
  ["file", {}, "absent.txt", /absent\.txt.*no such file/],
])("a %s %j refuses %j", (kind, options, value, message) =>
  expect(received(kind, options, value)).rejects.toThrow(message),
);
