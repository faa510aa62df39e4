const CIRCLE = "M2 8a6 6 0 1 0 12 0A6 6 0 1 0 2 8";

const PATHS = {
  flat: "M2.5 2.5h11v11h-11zM2.5 11l3.5-3.5 3 3 1.5-1.5 3 3M10.5 5.5h.01",
  plane: "M5 4.5h9.5L11 11.5H1.5z",
  sphere: `${CIRCLE}M2 8c1 3 11 3 12 0`,
  cube: "M8 1.8l5.5 3v6.4l-5.5 3-5.5-3V4.8zM2.5 4.8L8 7.8l5.5-3M8 7.8v6.4",
  mesh: "M8 1.8l6 4.4-2.3 7.3H4.3L2 6.2zM8 1.8v5.7M2 6.2l6 1.3 6-1.3M4.3 13.5L8 7.5l3.7 6",
  scene: "M1.5 13l4.3-7 3 4.5 1.7-2.3 4 4.8zM10.6 4a1.4 1.4 0 1 0 2.8 0 1.4 1.4 0 1 0-2.8 0",
  split: "M6 3H2.5v10H6M10 3h3.5v10H10M8 1.5v13M4.5 6v4",
  sideways: "M5.5 5L2.5 8l3 3M10.5 5l3 3-3 3",
  brush:
    "M6.8 8.2L12.3 2a1.2 1.2 0 0 1 1.7 1.7L7.8 9.2M2 13.5c1.5-.5 1-2 1.8-3.2a2.2 2.2 0 1 1 3.2 3C5.8 14.3 3.5 14.2 2 13.5",
  raise: "M1.5 13.5C5 13.5 5 9 8 9s3 4.5 6.5 4.5M8 6.5V2M6 4l2-2 2 2",
  lower: "M1.5 9.5C5 9.5 5 14 8 14s3-4.5 6.5-4.5M8 2.5V8M6 6l2 2 2-2",
  smooth: "M8 1.8c2.2 3 4.3 5.3 4.3 8a4.3 4.3 0 0 1-8.6 0c0-2.7 2.1-5 4.3-8z",
  flatten: "M1.5 13.5l3-4h7l3 4M3 6.5h10M8 2v4.5",
  direction: `${CIRCLE}M8 8l3.5-3.5M8.5 4.5h3v3`,
  mask: `${CIRCLE}M8 2v12M8 4.5h4.5M8 7h5.7M8 9.5h5.5M8 12h4`,
  erase: "M6 13.5L2 9.5l7-7 5 5-6 6zM5.2 6.3l5 5M8 13.5h6",
  tiles: "M2.5 2.5h11v11h-11zM8 2.5v11M2.5 8h11",
  pixels: "M2.5 13.5v-3.7h3.7V6.2h3.6V2.5h3.7v11z",
  minus: "M3.5 8h9",
  plus: "M3.5 8h9M8 3.5v9",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  sun: "M5.3 8a2.7 2.7 0 1 0 5.4 0 2.7 2.7 0 1 0-5.4 0M8 1.3v1.4M8 13.3v1.4M1.3 8h1.4M13.3 8h1.4M3.3 3.3l1 1M11.7 11.7l1 1M3.3 12.7l1-1M11.7 4.3l1-1",
  bulb: "M6 11.5c0-2-2-2.5-2-5.5a4 4 0 0 1 8 0c0 3-2 3.5-2 5.5zM6.5 14h3",
  sliders: "M2.5 4.5h5M10.5 4.5h3M2.5 11.5h3M8.5 11.5h5M10.5 2.5v4M5.5 9.5v4",
  play: "M4.5 3l8 5-8 5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  sheet: "M1.5 4.5h13v7h-13zM5.8 4.5v7M10.2 4.5v7",
};
export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg className="viewer-icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
