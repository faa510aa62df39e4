// Made from the plugins' declarations by `npm run docs`.
import type { Coords, Tile } from "../sdk/description.js";
import type { Length } from "../sdk/props.js";

/** The properties of each built-in plugin, as they are written. */
export interface BuiltInProps {
  /** Takes uneven light, shadows and highlights out of a photo, and keeps its hues and overall level. */
  readonly "albedo": {
    /** How much of the broad changes in brightness is evened out. Use 0 where they are paint. Default: 0.8. */
    readonly lighting?: number | undefined;
    /** Changes wider than this are taken for lighting. Default: 12%. */
    readonly radius?: Length | undefined;
    /** How far spots much darker than their surroundings are lifted. Default: 0.4. */
    readonly shadows?: number | undefined;
    /** How far whitish spots much brighter than their surroundings are dimmed. Default: 0.4. */
    readonly highlights?: number | undefined;
  };
  /** Bakes a detailed model's normals, height, occlusion and more onto the UVs of a simple one. */
  readonly "bake": {
    /** The model that gets the maps. It needs UVs. */
    readonly low?: string | undefined;
    /** The detailed model. Default: the low file's parts that are named as high, or else the low mesh itself. */
    readonly high?: string | undefined;
    /** A copy of the low mesh, pushed outward, from which the rays start. */
    readonly cage?: string | undefined;
    /** The size of the maps. Default: 2048. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** How far a ray looks in front of and behind the low surface: in model units, as a share of the low mesh's diagonal such as 2%, or auto. Default: auto. */
    readonly distance?: string | number | undefined;
    /** Anti-aliasing: samples along one side of a texel. Default: 2. */
    readonly samples?: number | undefined;
    /** Which high parts a ray may hit. By name, Belt_low sees only Belt_high. Default: all. */
    readonly match?: "all" | "name" | undefined;
    /** Rays in each texel, for occlusion, bent normals, thickness and curvature. Default: 64. */
    readonly rays?: number | undefined;
    /** How far the rays of occlusion, bent normals and thickness go. Written as distance is. Default: 25%. */
    readonly reach?: string | number | undefined;
    /** How far around a point curvature looks. Written as distance is. Default: 1%. */
    readonly radius?: string | number | undefined;
    /** The UV tile to bake. Default: 1001, or the only one. */
    readonly udim?: number | undefined;
    /** Which of the low mesh's UV sets, counted from 0. Default: 0. */
    readonly uvSet?: number | undefined;
    /** Bakes only the low faces of this material. Default: all. */
    readonly material?: string | number | undefined;
    /** How far islands are extended. Default: without limit. */
    readonly padding?: Length | undefined;
  };
  /** Lays one map over another, with the blend modes of a paint program. */
  readonly "blend": {
    /** How the two combine. Normal maps take only normal, which covers one with the other. Default: normal. */
    readonly mode?: "normal" | "darken" | "multiply" | "color-burn" | "linear-burn" | "lighten" | "screen" | "color-dodge" | "add" | "overlay" | "soft-light" | "hard-light" | "linear-light" | "difference" | "exclusion" | "subtract" | "divide" | "hue" | "saturation" | "color" | "luminosity" | undefined;
    /** How strongly the layer applies. Default: 1. */
    readonly opacity?: number | undefined;
    /** Paints only inside the base's outline. Default: false. */
    readonly keepAlpha?: boolean | undefined;
    /** Blends colours in linear light, as a renderer does, and not as stored, as a paint program does. Default: false. */
    readonly linear?: boolean | undefined;
    /** Keeps sums, differences and quotients in 0..1. Default: true, unless either map is float. */
    readonly clamp?: boolean | undefined;
  };
  /** Adds the detail of one normal map to the shape of another. */
  readonly "blend-normal": {
    /** Reoriented bends the detail around the base. Whiteout and the flatter udn match common shaders. Default: reoriented. */
    readonly mode?: "reoriented" | "whiteout" | "udn" | undefined;
    /** Multiplies the detail's slopes. Default: 1. */
    readonly strength?: number | undefined;
  };
  /** Gaussian blur, at a cost that does not grow with the radius. */
  readonly "blur": {
    /** The standard deviation, sigma. Default: 2. */
    readonly radius?: Length | undefined;
    /** Leaves alpha sharp. Without it, the outline softens too. Default: true. */
    readonly keepAlpha?: boolean | undefined;
  };
  /** Makes a seamless height map of bricks, tiles or planks. */
  readonly "bricks": {
    /** The size of the map. Default: 1024x1024. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** Bricks in each row. Default: 4. */
    readonly columns?: number | undefined;
    /** Rows of bricks. Default: 12. */
    readonly rows?: number | undefined;
    /** How far each row lies to the right of the one above, in bricks. 0 stacks them like tiles. Default: 0.5. */
    readonly offset?: number | undefined;
    /** A further random offset for each row, as in planks. Default: 0. */
    readonly jitter?: number | undefined;
    /** The width of the joints, which are 0. Default: 0.8%. */
    readonly mortar?: Length | undefined;
    /** The width of each brick's rounded edge. Default: 1%. */
    readonly bevel?: Length | undefined;
    /** The radius of each brick's corners. Default: 1%. */
    readonly radius?: Length | undefined;
    /** How far below 1 a brick's top may lie. Default: 0.25. */
    readonly variation?: number | undefined;
    /** Picks one of many variations. Default: 0. */
    readonly seed?: number | undefined;
    /** The height; a mask that is white on the bricks; or a random value for each brick and its mortar. Default: height. */
    readonly feature?: "height" | "mask" | "cell" | undefined;
  };
  /** Takes one channel out of a packed map, as its stored values. */
  readonly "channel": {
    /** The channel to take. Default: red. */
    readonly from?: "red" | "green" | "blue" | "alpha" | undefined;
  };
  /** Colours a height map through a gradient. */
  readonly "colorize": {
    /** The colours, which are mixed as stored, in sRGB. Default: terrain. */
    readonly stops?: string | readonly (readonly [number, string | number | readonly number[]])[] | undefined;
    /** The heights at which the stops 0 and 1 lie: metres, for elevations. Default: 0,1. */
    readonly range?: string | readonly [number, number] | undefined;
  };
  /** Fills a map with one colour or value. */
  readonly "constant": {
    /** The size of the map. Default: 1024x1024. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** The value to store: a colour, or a grey from 0 to 1. Default: 0.5. */
    readonly color?: string | number | readonly number[] | undefined;
  };
  /** Changes where a normal map's axes point, without loss. */
  readonly "convert-normal": {
    /** The system of the result. Default: opengl. */
    readonly to?: Coords | undefined;
    /** Also brings each vector to length 1, which changes values. Default: false. */
    readonly normalize?: boolean | undefined;
  };
  /** Finds the ridges and creases of a height map, as masks for wear and dirt. */
  readonly "curvature": {
    /** curvature is grey with bright ridges and dark creases; cavity is white with dark creases; edges is black with bright ridges. Default: curvature. */
    readonly feature?: "curvature" | "cavity" | "edges" | undefined;
    /** How far height 1 stands above height 0. auto gives true slopes on a georeferenced grid. Default: 2%. */
    readonly relief?: Length | "auto" | undefined;
    /** The width of the bends that show, as the sigma of a blur. Default: 0.2%. */
    readonly radius?: Length | undefined;
    /** The contrast. Default: 1. */
    readonly strength?: number | undefined;
  };
  /** Passes values through a smooth curve that never overshoots its points. */
  readonly "curves": {
    /** Pairs of old:new values. The curve is level before the first and after the last. Default: 0:0,1:1. */
    readonly points?: string | readonly (readonly [number, number])[] | undefined;
    /** The channel to change. All leaves alpha as it is. Default: all. */
    readonly channel?: "all" | "red" | "green" | "blue" | "alpha" | undefined;
  };
  /** Smooths grain, banding and compression marks but not edges, at a cost that does not grow with the radius. */
  readonly "denoise": {
    /** How far it smooths where there is no edge, as a sigma. Default: 4. */
    readonly radius?: Length | undefined;
    /** The contrast at which smoothing stops, in the map's own units. Try twice the noise. Default: 0.05. */
    readonly threshold?: number | undefined;
  };
  /** Gives clear pixels the value of the nearest visible one, so that filtering and mipmaps show no fringe. */
  readonly "dilate": {
    /** How far values spread. By default, they fill the map. */
    readonly radius?: Length | undefined;
    /** Pixels with this alpha or less are filled. Raise it to replace the colour of a dirty fringe. Default: 0. */
    readonly threshold?: number | undefined;
    /** Drops alpha, which is otherwise unchanged. Default: false. */
    readonly opaque?: boolean | undefined;
  };
  /** Measures how far inside a mask each pixel lies, which bevels any outline. */
  readonly "distance": {
    /** The distance to the nearest pixel outside at which the result reaches 1. Default: 5%. */
    readonly radius?: Length | undefined;
  };
  /** Makes a DuDv map for water, glass and haze: offsets in red and green about 0.5, with blue at 0. */
  readonly "dudv": {
    /** Multiplies the offsets. Those that pass length 1 stop there, and keep their direction. Default: 1. */
    readonly strength?: number | undefined;
    /** Where red and green point. Default: as in the normal map. */
    readonly coords?: Coords | undefined;
  };
  /** Computes each pixel by a formula over up to four maps, its position, and noise. */
  readonly "expression": {
    /** The formula, such as mix(a, b, perlin(p * 8)). It sees the inputs, u and v (0..1, v down), x and y (pixels) and the point p. It gives a number, a vec3, or a vec4 with alpha, unclamped. The manual has the language, under Procedural maps. */
    readonly code?: string | number | undefined;
    /** What the result's stored values mean. Auto: data if it has an input, or else a height or a colour. Default: auto. */
    readonly kind?: "auto" | "height" | "color" | "normal" | "data" | undefined;
    /** The size of the map, where no input is an image. Default: 1024x1024. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** The axes on which the result repeats, and so each noise in it. Auto: as the first input does. Default: auto. */
    readonly tile?: Tile | "auto" | undefined;
    /** Is added to each noise's seed. Default: 0. */
    readonly seed?: number | undefined;
    /** The surface that the map covers. A cylinder and a sphere have radius 1; a sphere is equirectangular. Cube is that sphere as a cube map: the faces +X, -X, +Y, -Y, +Z, -Z in reading order, on a map of 6:1, 1:6, 3:2 or 2:3. Default: plane. */
    readonly projection?: "plane" | "cylinder" | "sphere" | "cube" | undefined;
    /** The part of it to cover. Plane: x0,y0,x1,y1 from the top left, by default 0,0,1,1 on a square map. Cylinder: angle0,height0,angle1,height1. Sphere: west,south,east,north. Angles are degrees. By default a plane or cylinder is as tall as suits the map, and a sphere is whole, which suits a 2:1 map. */
    readonly bounds?: string | readonly [number, number, number, number] | undefined;
    /** The moment in a looping animation of the noise. 1 is the same as 0, so frame i of n is at i/n. */
    readonly phase?: number | undefined;
    /** How many times the largest features change in one loop. With 2, they go there and back. Default: 3. */
    readonly loopLength?: number | undefined;
  };
  /** Makes a ramp from 0 to 1: along a line, toward a centre, or around it. */
  readonly "gradient": {
    /** Linear spans the map. Radial is 1 at the centre and 0 from the radius on. Angular turns anticlockwise. Default: linear. */
    readonly type?: "linear" | "radial" | "angular" | undefined;
    /** The size of the map. Default: 1024x1024. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** Where a linear ramp rises toward, or an angular one starts: 0 is the right, 90 the top. Default: 0. */
    readonly angle?: number | undefined;
    /** The centre, or where a linear ramp is 0.5, as u,v. The map spans 0..1 with v down. Default: 0.5,0.5. */
    readonly center?: string | readonly [number, number] | undefined;
    /** From the centre to either end. By default a linear ramp ends in the corners, and a radial one just fits. */
    readonly radius?: Length | undefined;
    /** The profile: straight, level at both ends, or a quarter circle, which makes a radial ramp a dome. Default: linear. */
    readonly profile?: "linear" | "smooth" | "round" | undefined;
    /** Swaps high and low. Default: false. */
    readonly invert?: boolean | undefined;
  };
  /** Draws a grid, alone or over an image: guides for a sprite sheet, a graticule, or a checkerboard. */
  readonly "grid": {
    /** The size of the map, where it has no background. Default: 1024x1024. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** The size of one cell. Default: 64x64. */
    readonly cell?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** Columns,rows across the map, in place of cell. 24,12 is a line every 15 degrees on a globe. */
    readonly divisions?: string | readonly [number, number] | undefined;
    /** How far right of the left edge a cell has its corner. Dashes start there too. Default: 0. */
    readonly originX?: Length | undefined;
    /** How far below the top edge that corner is. A percentage is of the width here too. Default: 0. */
    readonly originY?: Length | undefined;
    /** Lines straddle the borders of cells. An odd pixel goes to the right or below. Default: 1. */
    readonly lineWidth?: Length | undefined;
    /** The length of dashes. 0 is solid. Default: 0. */
    readonly dash?: Length | undefined;
    /** The space between dashes. Default: as long as they are. */
    readonly gap?: Length | undefined;
    /** Dashes and gaps in turn, in line widths, in place of dash and gap: 8,3,2,3 is dash-dot. An odd list is used twice. */
    readonly dashPattern?: string | number | undefined;
    /** The colour of the lines. Default: #808080. */
    readonly color?: string | number | readonly number[] | undefined;
    /** The colour of the cells. Default: #00000000. */
    readonly fill?: string | number | readonly number[] | undefined;
    /** The colour of every second cell. */
    readonly alternateFill?: string | number | readonly number[] | undefined;
  };
  /** Takes a height map from the stored values of any image. */
  readonly "height": {
    /** What to read as height: Rec. 709 luma, one channel, or the largest or mean of the three. Default: luma. */
    readonly from?: "luma" | "red" | "green" | "blue" | "alpha" | "max" | "mean" | undefined;
    /** Makes dark high and bright low. Default: false. */
    readonly invert?: boolean | undefined;
    /** Stretches the visible heights to fill 0..1. Default: false. */
    readonly normalize?: boolean | undefined;
  };
  /** Lets the higher of two surfaces show, as sand fills the joints of a pavement, and tells which that is. */
  readonly "height-blend": {
    /** Raises the layer, or lowers it if negative. Default: 0. */
    readonly offset?: number | undefined;
    /** The range of heights over which one gives way to the other. It rounds the crease between them. Default: 0.02. */
    readonly softness?: number | undefined;
  };
  /** Finds the height whose slopes best fit a normal map, and reports its relief. */
  readonly "height-from-normal": {
    /** Keeps this scale, with the middle of the range at 0.5. By default, the heights fill 0..1. */
    readonly relief?: Length | undefined;
    /** Steeper normals count as this steep, so that a few with Z near 0 cannot raise spikes. Default: 85. */
    readonly steepest?: number | undefined;
  };
  /** Estimates the height of a surface from a photo of it, scaled to look right at a relief of 2%. */
  readonly "height-from-photo": {
    /** Whether bright is low, as pale mortar is. With auto, the tone and colour of thin lines decide. Default: auto. */
    readonly invert?: "auto" | "true" | "false" | undefined;
    /** The share of grain and scratches, up to a sixteenth of the radius. Default: 1. */
    readonly fine?: number | undefined;
    /** The share of joints and pebbles, up to a quarter of the radius. Default: 1. */
    readonly medium?: number | undefined;
    /** The share of whole stones and swells, up to the radius. Default: 1. */
    readonly coarse?: number | undefined;
    /** Changes of brightness wider than this are uneven lighting, and are removed. Default: 6%. */
    readonly radius?: Length | undefined;
    /** How far lit and shaded sides are read as slopes, when the light comes from one side. Default: 1. */
    readonly shading?: number | undefined;
    /** Where that light comes from: 0 is the right, 90 the top. By default, it is looked for. */
    readonly azimuth?: number | undefined;
  };
  /** Raises a sprite from its outline, with a bevel and some detail from its brightness. */
  readonly "height-from-sprite": {
    /** How far in from the outline height 1 is reached; a `relief` of three quarters of it suits the normal. By default it is 8px, but narrower and lower in frames under 48px, so that relief=6 suits any sprite. */
    readonly bevel?: Length | undefined;
    /** The bevel from the side: a straight chamfer, a rounded shoulder, or an S-curve. Default: round. */
    readonly profile?: "linear" | "round" | "smooth" | undefined;
    /** How distance is measured. Manhattan keeps to the grid, which suits pixel art. Default: euclidean. */
    readonly metric?: "euclidean" | "manhattan" | undefined;
    /** The least alpha that counts as solid. Default: 0.5. */
    readonly threshold?: number | undefined;
    /** How far black sinks below white, as a share of the height. Default: 0.4. */
    readonly detail?: number | undefined;
    /** Blurs within the outline: the bevel by this sigma, and detail by half. Use 0 for crisp pixel art. Default: 1.5. */
    readonly smooth?: Length | undefined;
  };
  /** Keeps fine detail and removes broad changes, such as uneven light or a bulge. */
  readonly "high-pass": {
    /** The sigma of the blur that is taken away. Default: 3%. */
    readonly radius?: Length | undefined;
    /** Multiplies what is left. Default: 1. */
    readonly strength?: number | undefined;
    /** Centres the result on the map's mean colour or height, and not on 0.5. Default: false. */
    readonly keepMean?: boolean | undefined;
  };
  /** Shades terrain as GIS tools do: the plain cosine of the light, with no gamma. */
  readonly "hillshade": {
    /** How far height 1 stands above height 0. For metres, it is 1 over the grid's spacing in metres. auto gives true slopes on a georeferenced grid. Default: 2%. */
    readonly relief?: Length | "auto" | undefined;
    /** Where the light comes from: 0 is east, 90 north. Default: 135. */
    readonly azimuth?: number | undefined;
    /** How high it stands: 90 is overhead. Default: 45. */
    readonly elevation?: number | undefined;
    /** The colour of the light. Default: #ffffff. */
    readonly lightColor?: string | number | readonly number[] | undefined;
    /** A factor on the shade. Default: 1. */
    readonly intensity?: number | undefined;
    /** Stretches the shade about that of flat ground. Default: 1. */
    readonly contrast?: number | undefined;
  };
  /** Lets rain carve valleys and gullies into terrain, and fill its hollows with silt. */
  readonly "hydraulic-erosion": {
    /** How much rain falls. The time grows with it. Default: 1. */
    readonly strength?: number | undefined;
    /** About how far water runs, and so the length of the largest valleys. Default: 30%. */
    readonly radius?: Length | undefined;
    /** The cell of the finest gullies, at least a pixel. Finer takes longer. Default: 0.1%. */
    readonly detail?: Length | undefined;
    /** How readily soil settles where the ground levels out. Less carries it farther. Default: 0.25. */
    readonly deposition?: number | undefined;
    /** Picks one of many variations. Default: 0. */
    readonly seed?: number | undefined;
  };
  /** Reads an image file, at its full depth. */
  readonly "image": {
    /** The file to read. */
    readonly path?: string | undefined;
    /** What the values mean. Default: the kind of the input that reads it, else what the file records, else what its pixels show. */
    readonly kind?: "color" | "height" | "normal" | "data" | undefined;
    /** The axes on which it wraps around. auto compares opposite edges. Default: none. */
    readonly tile?: Tile | "auto" | undefined;
    /** For a normal map: where its axes point. auto goes by what the file records, else its pixels, else its name, else OpenGL. Default: auto. */
    readonly coords?: Coords | "auto" | undefined;
    /** For a colour map: its transfer curve. Default: sRGB in integer files, linear in float files. */
    readonly space?: "srgb" | "linear" | undefined;
    /** For a colour map whose profile is not sRGB: convert turns its colours into sRGB. Default: ignore, with a warning. */
    readonly profile?: "convert" | "ignore" | undefined;
    /** For a sprite sheet: the size of a cell. Nothing bleeds between cells. */
    readonly cell?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** How its channels hold a normal, a height, or a web map tile's metres. Default: what its pixels show, which is never a tile's. */
    readonly encoding?: "plain" | "normal-rgb" | "normal-rg" | "normal-ag" | "normal-ra" | "normal-signed" | "height-red" | "terrain-rgb" | "terrarium" | undefined;
    /** For an ASCII grid: the unit of its cells. Heights are metres, or feet with feet. Default: by its coordinates. */
    readonly gridUnit?: "metres" | "feet" | "degrees" | undefined;
    /** For EXR: the part, the layer or the single channel to read. Default: the main colour. */
    readonly layer?: string | number | undefined;
    /** For EXR: straight if its colour was not multiplied by alpha. Default: associated, as EXR defines. */
    readonly alpha?: "associated" | "straight" | undefined;
    /** For raw samples: the width and height. Default: a square. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** For raw samples: their depth; 32 is float. Default: what the extension or the length implies. */
    readonly bits?: 8 | 16 | 32 | undefined;
    /** For raw samples: the byte order. Unity calls little Windows, and big Mac. */
    readonly endian?: "little" | "big" | undefined;
    /** For raw samples: the corner at which the file starts. */
    readonly origin?: "top-left" | "bottom-left" | undefined;
  };
  /** Swaps black and white, or a normal map's bumps and dents, without loss. */
  readonly "invert": {
    /** The channel to change. All leaves alpha as it is. Default: all. */
    readonly channel?: "all" | "red" | "green" | "blue" | "alpha" | undefined;
  };
  /** Finds the separate regions of a mask, to give each stone or plank its own shade, level or tilt. */
  readonly "islands": {
    /** Picks one of many variations. Default: 0. */
    readonly seed?: number | undefined;
    /** Where the gradient rises toward: 0 is the right, 90 the top. Default: 0. */
    readonly angle?: number | undefined;
    /** How far each island's gradient may turn from that, either way. Default: 0. */
    readonly angleJitter?: number | undefined;
  };
  /** Sets the black point, the white point and the midtones. */
  readonly "levels": {
    /** The values that become black and white. Those beyond are cut off; equal ones make a threshold. Default: 0,1. */
    readonly from?: string | readonly [number, number] | undefined;
    /** Above 1 lightens the midtones, and below 1 darkens them. Default: 1. */
    readonly gamma?: number | undefined;
    /** The values to give black and white. The first may be the larger. Default: 0,1. */
    readonly to?: string | readonly [number, number] | undefined;
    /** The channel to change. All leaves alpha as it is. Default: all. */
    readonly channel?: "all" | "red" | "green" | "blue" | "alpha" | undefined;
  };
  /** Finds normals, and a colour free of lighting, from 3 to 64 photos that are lit from different sides. */
  readonly "light-scan": {
    /** An RTI light file (.lp): a count, then a photo and the x, y (up) and z of its light on each line. */
    readonly lights?: string | undefined;
    /** In place of lights: photos whose lights stand evenly around, in the natural order of their names. */
    readonly photos?: string | readonly string[] | undefined;
    /** Where the first photo's light stands: 0 is at the right of the picture, and 90 at its top. Default: 0. */
    readonly azimuth?: number | undefined;
    /** How high the lights stand above the surface. Default: 45. */
    readonly elevation?: number | undefined;
    /** Whether the lights go round clockwise in the picture. Default: false. */
    readonly clockwise?: boolean | undefined;
    /** The photos' transfer curve. Default: sRGB in integer files, linear in float files. */
    readonly space?: "srgb" | "linear" | undefined;
    /** flat puts any overall tilt or bulge down to near or unequal lamps, and curved keeps it. auto goes by the photos. Default: auto. */
    readonly surface?: "auto" | "flat" | "curved" | undefined;
  };
  /** Shows a normal map, or a whole material, under a light. */
  readonly "lit": {
    /** Where the light comes from: 0 is the right, 90 the top. Default: 135. */
    readonly azimuth?: number | undefined;
    /** How high it stands: 90 is overhead. Default: 45. */
    readonly elevation?: number | undefined;
    /** Makes it a point light at u,v,height. The map spans 0..1 with v down; height is in map widths. */
    readonly position?: string | readonly [number, number, number] | undefined;
    /** The colour of the light. Default: #ffffff. */
    readonly lightColor?: string | number | readonly number[] | undefined;
    /** At 1, white that faces the light is white. A point light has it right below, and falls off with distance squared. Default: 1. */
    readonly intensity?: number | undefined;
    /** Light from all around. Default: 0.08. */
    readonly ambient?: number | undefined;
    /** The strength of highlights. With GGX, 0.25 gives non-metals their usual 4% reflectance. Default: 0.25. */
    readonly specular?: number | undefined;
    /** The Phong exponent. Default: 32. */
    readonly shininess?: number | undefined;
    /** The colour of a non-metal's highlights. Default: #ffffff. */
    readonly specularColor?: string | number | readonly number[] | undefined;
  };
  /** Estimates a normal, height and roughness from one photo, telling shape from pigment with a small network. */
  readonly "material-from-photo": {
    /** Where the photo's light comes from: an angle, with 0 the right and 90 the top; even; or auto. Default: auto. */
    readonly light?: string | number | undefined;
    /** Whether dark is high, as bricks are beside pale mortar. Default: auto. */
    readonly invert?: "auto" | "true" | "false" | undefined;
    /** Multiplies the relief, in the normal and the height. Default: 1. */
    readonly strength?: number | undefined;
    /** The depth that the height's range will be read as. The normal follows it; 2% is the depth that the photo seems to have. Default: 2%. */
    readonly relief?: Length | undefined;
    /** How much of the broad changes in brightness is evened out in the colour. Use 0 where they are paint. Default: 0.8. */
    readonly lighting?: number | undefined;
  };
  /** Converts diffuse and specular colours to base colour and metallic. For roughness, invert the gloss. */
  readonly "metal-from-specular": Readonly<Record<string, never>>;
  /** Marks as metal whatever is near a given colour. Pale grey paint or glaze looks the same, so check it. */
  readonly "metallic": {
    /** The colour of the metal in the image. By default, that of bare iron, gold or copper. */
    readonly key?: string | number | readonly number[] | undefined;
    /** How far a colour may differ from the key and be all metal. From black to white is 0.5. Default: 0.08. */
    readonly tolerance?: number | undefined;
    /** How much farther it takes to fade out. Keep it small, as little is half metal. Default: 0.04. */
    readonly softness?: number | undefined;
    /** Marks all else as metal, for a key of paint or rust. Default: false. */
    readonly invert?: boolean | undefined;
  };
  /** Makes a height map of fractal noise, cells or rings, on a plane, cylinder, sphere or cube map. */
  readonly "noise": {
    /** Perlin, simplex and value are clouds; billow is puffy and ridged has crests; voronoi is cells. White is a random value for each pixel. On a plane, cylinders are stripes and spheres are rings around 0,0. Default: perlin. */
    readonly type?: "perlin" | "simplex" | "value" | "billow" | "ridged" | "voronoi" | "white" | "cylinders" | "spheres" | "checker" | undefined;
    /** The size of the map. Default: 1024x1024. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** Picks one of many variations. Default: 0. */
    readonly seed?: number | undefined;
    /** Features per unit of space. By default a plane is 1 unit wide. Default: 4. */
    readonly frequency?: number | undefined;
    /** The axes on which it repeats. Frequencies are rounded to fit: to even ones for simplex and checker. Default: none. */
    readonly tile?: Tile | undefined;
    /** Layers of ever finer detail. Default: 6 for perlin, simplex, value, billow and ridged, or else 1. */
    readonly octaves?: number | undefined;
    /** How much finer each octave is than the last. Default: 2. */
    readonly lacunarity?: number | undefined;
    /** How strong each octave is, against the last. Default: 0.5. */
    readonly persistence?: number | undefined;
    /** Damps fine octaves on steep slopes, for a worn look. For perlin, simplex, value, billow and ridged. Default: 0. */
    readonly erosion?: number | undefined;
    /** The height that ridges fall from. Lower values leave flat ground between them. Default: 1. */
    readonly offset?: number | undefined;
    /** How far down from the ridges fine detail reaches. Default: 2. */
    readonly gain?: number | undefined;
    /** The distance to the nearest point (f1), to the second (f2), their difference, the distance to the cell's edges, or a random value for each cell. Default: f1. */
    readonly feature?: "f1" | "f2" | "f2-f1" | "edges" | "cell" | undefined;
    /** How distance is measured: in circles, diamonds or squares. Default: euclidean. */
    readonly metric?: "euclidean" | "manhattan" | "chebyshev" | undefined;
    /** How far the points stray from a square grid. Default: 1. */
    readonly jitter?: number | undefined;
    /** The surface that the map covers. A cylinder and a sphere have radius 1; a sphere is equirectangular. Cube is that sphere as a cube map: the faces +X, -X, +Y, -Y, +Z, -Z in reading order, on a map of 6:1, 1:6, 3:2 or 2:3. Default: plane. */
    readonly projection?: "plane" | "cylinder" | "sphere" | "cube" | undefined;
    /** The part of it to cover. Plane: x0,y0,x1,y1 from the top left, by default 0,0,1,1 on a square map. Cylinder: angle0,height0,angle1,height1. Sphere: west,south,east,north. Angles are degrees. By default a plane or cylinder is as tall as suits the map, and a sphere is whole, which suits a 2:1 map. */
    readonly bounds?: string | readonly [number, number, number, number] | undefined;
    /** The moment in a looping animation of the noise. 1 is the same as 0, so frame i of n is at i/n. */
    readonly phase?: number | undefined;
    /** How many times the largest features change in one loop. With 2, they go there and back. Default: 3. */
    readonly loopLength?: number | undefined;
    /** The farthest that turbulence moves a point along each axis, in units of space. Default: 0. */
    readonly turbulencePower?: number | undefined;
    /** Swirls per unit of space. Default: 4. */
    readonly turbulenceFrequency?: number | undefined;
    /** The octaves of the turbulence. Default: 3. */
    readonly turbulenceRoughness?: number | undefined;
    /** The seed for x; y and z take the next two. Default: one more than seed. */
    readonly turbulenceSeed?: number | undefined;
  };
  /** Makes a tangent-space normal map from a height map. */
  readonly "normal": {
    /** How far height 1 stands above height 0. A negative one turns bumps into dents. auto gives true slopes on a georeferenced grid. Default: 2%. */
    readonly relief?: Length | "auto" | undefined;
    /** How slopes are measured: sobel is smoothest, scharr most even in all directions, central sharpest. Default: sobel. */
    readonly operator?: "sobel" | "scharr" | "central" | undefined;
    /** Where the result's axes point. Default: opengl. */
    readonly coords?: Coords | undefined;
  };
  /** Makes a normal map steeper or flatter, as if its relief had been multiplied. */
  readonly "normal-strength": {
    /** Multiplies every slope: 0 is flat, and a negative one turns bumps into dents. Default: 1. */
    readonly strength?: number | undefined;
  };
  /** Ambient occlusion: the share of an even sky's light that reaches each point of a height map. */
  readonly "occlusion": {
    /** How far height 1 stands above height 0. auto gives true slopes on a georeferenced grid. Default: 2%. */
    readonly relief?: Length | "auto" | undefined;
    /** How far away the surface can still cast shade. Default: 5%. */
    readonly radius?: Length | undefined;
    /** How much less the surface counts at the radius than nearby. At 1, shade fades out fully. Default: 0.5. */
    readonly falloff?: number | undefined;
    /** The power that the result is raised to. 1 is physical, and more is darker. Default: 1. */
    readonly strength?: number | undefined;
  };
  /** Puts up to four maps or numbers into the channels of one, as their stored values. */
  readonly "pack": {
    /** What to take from the input r. The luma of a grey map is its value. Default: luma. */
    readonly redFrom?: "luma" | "red" | "green" | "blue" | "alpha" | undefined;
    /** What to take from the input g. The luma of a grey map is its value. Default: luma. */
    readonly greenFrom?: "luma" | "red" | "green" | "blue" | "alpha" | undefined;
    /** What to take from the input b. The luma of a grey map is its value. Default: luma. */
    readonly blueFrom?: "luma" | "red" | "green" | "blue" | "alpha" | undefined;
    /** What to take from the input a. The luma of a grey map is its value. Default: luma. */
    readonly alphaFrom?: "luma" | "red" | "green" | "blue" | "alpha" | undefined;
  };
  /** Replays brush strokes at any size: raise, lower, smooth, flatten, set a direction, paint a mask, erase. */
  readonly "paint": {
    /** Each is a brush, its settings, and points as x,y or x,y,pressure, where the map spans 0..1: raise size=5% strength=0.3 0.2,0.5 0.8,0.5. Default: . */
    readonly strokes?: string | undefined;
    /** On a normal map, how high a stroke of raise stands at strength 1. Default: 2%. */
    readonly relief?: Length | undefined;
  };
  /** Replaces each colour with the one in a palette that looks nearest, with or without ordered dither. */
  readonly "palette": {
    /** The palette as a list such as #000,#ff8000. It adds to any swatches. */
    readonly colors?: string | number | undefined;
    /** How much of the difference a pattern of a second colour makes up. It repeats every 8 pixels. Default: 0. */
    readonly dither?: number | undefined;
  };
  /** Crops a photo to four corners, and makes that rectangle square to the view. */
  readonly "perspective": {
    /** Where the rectangle's top left corner is, as x,y in shares of the photo's width and height. Default: 0,0. */
    readonly topLeft?: string | readonly [number, number] | undefined;
    /** Where the rectangle's top right corner is, as x,y in shares of the photo's width and height. Default: 1,0. */
    readonly topRight?: string | readonly [number, number] | undefined;
    /** Where the rectangle's bottom right corner is, as x,y in shares of the photo's width and height. Default: 1,1. */
    readonly bottomRight?: string | readonly [number, number] | undefined;
    /** Where the rectangle's bottom left corner is, as x,y in shares of the photo's width and height. Default: 0,1. */
    readonly bottomLeft?: string | readonly [number, number] | undefined;
    /** Default: the rectangle's true shape, with about as many pixels as it has in the photo. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** How to read between pixels. Cubic is sharpest; nearest suits pixel art and IDs. Default: cubic. */
    readonly filter?: "nearest" | "bilinear" | "cosine" | "cubic" | undefined;
  };
  /** Moves values from one range to another, such as elevations in metres to 0..1. */
  readonly "remap": {
    /** The old range. Default: that of the visible pixels, which is reported; on a sheet, of each cell. */
    readonly from?: string | readonly [number, number] | undefined;
    /** The new range, in either order. Within 0..1 a float map then saves at 16 bits; beyond, as float. Default: 0,1. */
    readonly to?: string | readonly [number, number] | undefined;
    /** Stops values outside the old range at the ends of the new. Default: true. */
    readonly clamp?: boolean | undefined;
  };
  /** Changes a map's size, without aliasing or fringes. */
  readonly "resize": {
    /** The new size; on a sheet, of each cell. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** A factor for both sides, in place of a size. */
    readonly scale?: number | undefined;
    /** Cubic is sharpest, area is the exact mean of what each pixel covers, and nearest makes no new values. Default: cubic. */
    readonly filter?: "nearest" | "bilinear" | "cosine" | "cubic" | "area" | undefined;
    /** Keeps the outer pixels on the edges, as terrain of 2^n+1 a side needs. A tiling axis then ends with a copy of its first pixel, and no longer counts as tiling. Default: false. */
    readonly alignCorners?: boolean | undefined;
  };
  /** Estimates roughness from colour, height or both: dark and hollow places are rough, and tops worn smooth. */
  readonly "roughness": {
    /** The typical roughness, which no image can tell: about 0.2 for glaze, 0.5 for leather, 0.9 for brick. Default: 0.7. */
    readonly level?: number | undefined;
    /** How far it typically strays from that level. Default: 0.1. */
    readonly variation?: number | undefined;
    /** The size of the surroundings that each pixel is compared with. Default: 4%. */
    readonly radius?: Length | undefined;
    /** Makes dark and hollow places the smooth ones, as when wet. Default: false. */
    readonly invert?: boolean | undefined;
  };
  /** Places many copies of patterns, in a grid or at random: stones, tiles, rivets, scratches, threads. */
  readonly "scatter": {
    /** The size of the map. Default: 1024x1024. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** The axes on which copies wrap around. Default: xy. */
    readonly tile?: Tile | undefined;
    /** Picks one of many variations. Default: 0. */
    readonly seed?: number | undefined;
    /** How many copies. A grid rounds it to whole rows. Default: 100. */
    readonly count?: number | undefined;
    /** Where copies overlap: the highest shows; they add up; or one covers another, in a grid the upper row. Default: max. */
    readonly mode?: "max" | "add" | "over" | undefined;
    /** Anywhere; at random but keeping apart; or in rows and columns. Default: random. */
    readonly layout?: "random" | "even" | "grid" | undefined;
    /** Copies in each row of a grid. By default it follows from the count. */
    readonly columns?: number | undefined;
    /** Rows of a grid. By default it follows from the count. */
    readonly rows?: number | undefined;
    /** How far each row of a grid lies to the right of the one above, in cells. Default: 0. */
    readonly offset?: number | undefined;
    /** How far copies stray from their places. At 1, anywhere in their cells. Default: 0. */
    readonly jitter?: number | undefined;
    /** A copy's size. At 1 it fills a grid's cell, or else its longer side is the mean spacing. Default: 1. */
    readonly scale?: number | undefined;
    /** Multiplies a copy's width and height, before it turns. Default: 1,1. */
    readonly stretch?: string | readonly [number, number] | undefined;
    /** How much smaller a copy may be, as a share of its size. Default: 0. */
    readonly scaleJitter?: number | undefined;
    /** Turns each copy anticlockwise. Default: 0. */
    readonly angle?: number | undefined;
    /** How much further a copy may turn, either way. Default: 0. */
    readonly angleJitter?: number | undefined;
    /** How much lower a copy may be, as a share of its height. Default: 0. */
    readonly levelJitter?: number | undefined;
  };
  /** Makes a map tile, by overlapping its opposite edges and cutting where they agree. */
  readonly "seamless": {
    /** The axes to make wrap. Default: xy. */
    readonly tile?: "x" | "y" | "xy" | undefined;
    /** The share of each side to give up. With keepSize, the best match from a third to twice this is used. Default: 0.15. */
    readonly overlap?: number | undefined;
    /** Stretches the result back to the source's size. Otherwise it is smaller, and is not resampled. Default: true. */
    readonly keepSize?: boolean | undefined;
    /** Removes a drift in light or height from one side to the other, which would repeat as bands. Default: true. */
    readonly equalize?: boolean | undefined;
  };
  /** Chooses between two maps by the values of a third. */
  readonly "select": {
    /** The control value where the layer starts. Default: 0.5. */
    readonly threshold?: number | undefined;
    /** A higher one, where the base returns. */
    readonly limit?: number | undefined;
    /** How far the fade reaches to each side, in control values. Colours fade in linear light. Default: 0.05. */
    readonly falloff?: number | undefined;
  };
  /** Replaces a map's alpha, or removes it. */
  readonly "set-alpha": Readonly<Record<string, never>>;
  /** Makes one disc, box, polygon or star, flat or raised: a pattern to scatter. */
  readonly "shape": {
    /** The outline. Default: disc. */
    readonly type?: "disc" | "box" | "polygon" | "star" | undefined;
    /** The size of the map. Default: 1024x1024. */
    readonly size?: number | `${number}x${number}` | readonly [number, number] | undefined;
    /** Its width and height before it turns, as shares of the map's. Default: 1,1. */
    readonly scale?: string | readonly [number, number] | undefined;
    /** Turns it anticlockwise. Default: 0. */
    readonly angle?: number | undefined;
    /** A polygon's sides, or a star's points. One corner is at the top. Default: 5. */
    readonly sides?: number | undefined;
    /** How far out a star's inner corners lie, as a share of its points. Default: 0.5. */
    readonly inner?: number | undefined;
    /** The radius of its outer corners. Default: 0. */
    readonly radius?: Length | undefined;
    /** How it rises from 0 to 1: at once; as a cone or pyramid; with a soft edge; or as a dome. Default: flat. */
    readonly profile?: "flat" | "linear" | "smooth" | "round" | undefined;
    /** The width of that rise, inside which the top is level. By default it reaches the middle. */
    readonly bevel?: Length | undefined;
  };
  /** Strengthens fine detail with an unsharp mask. */
  readonly "sharpen": {
    /** The size of the detail: the sigma of the blur that it is measured against. Default: 1. */
    readonly radius?: Length | undefined;
    /** At 1 the detail is doubled. Default: 1. */
    readonly strength?: number | undefined;
    /** Detail up to this contrast is left alone, so that grain does not grow. Default: 0. */
    readonly threshold?: number | undefined;
  };
  /** Measures how steep a height map is. */
  readonly "slope": {
    /** How far height 1 stands above height 0. For metres, it is 1 over the grid's spacing in metres. auto gives true slopes on a georeferenced grid. Default: 2%. */
    readonly relief?: Length | "auto" | undefined;
    /** fraction runs from 0, flat, to 1, vertical. degrees and percent (rise over run) need a float file. Default: fraction. */
    readonly unit?: "fraction" | "degrees" | "percent" | undefined;
  };
  /** Smears a map down the slopes of a height map: chipped edges, drips and swollen shapes. */
  readonly "slope-blur": {
    /** How far the steepest slopes carry a value. A negative one carries it uphill. Default: 2%. */
    readonly strength?: Length | undefined;
    /** What is kept of the values on the way. The least eats into bright shapes; the greatest grows them. Default: mean. */
    readonly mode?: "mean" | "min" | "max" | undefined;
    /** Steps along the way. Too few leave terraces. Default: 16. */
    readonly samples?: number | undefined;
  };
  /** Estimates the strength of highlights from a colour map: bright spots shine, and dark hollows do not. */
  readonly "specular": {
    /** The typical value. Unreal, Blender and Godot read 0.5 as the 4% that most non-metals reflect. Default: 0.5. */
    readonly level?: number | undefined;
    /** How far it typically strays from that level. Default: 0.12. */
    readonly variation?: number | undefined;
    /** The size of the surroundings that each pixel is compared with. Default: 4%. */
    readonly radius?: Length | undefined;
    /** Makes the dark places the shiny ones. Default: false. */
    readonly invert?: boolean | undefined;
  };
  /** Converts base colour and metallic to diffuse and specular colours. For gloss, invert the roughness. */
  readonly "specular-from-metal": Readonly<Record<string, never>>;
  /** Cuts a height map into level steps with slopes between. */
  readonly "terrace": {
    /** How many times it rises within the range. There is one level more. Default: 8. */
    readonly steps?: number | undefined;
    /** The lowest and highest level, in the map's own units. The steps carry on beyond them. Default: 0,1. */
    readonly range?: string | readonly [number, number] | undefined;
    /** The share of each step that slopes. At 0, each height goes to the nearest level. Default: 0.4. */
    readonly riser?: number | undefined;
    /** The shape of the slope. Concave steepens up to a sharp rim, like a mesa; convex has a round one. Default: smooth. */
    readonly profile?: "smooth" | "linear" | "concave" | "convex" | undefined;
  };
  /** Crumbles slopes that are too steep into scree at their feet. No ground is lost or gained. */
  readonly "thermal-erosion": {
    /** How far height 1 stands above height 0. Default: 2%. */
    readonly relief?: Length | undefined;
    /** The steepest slope on which rubble rests. Default: 35. */
    readonly angle?: number | undefined;
    /** The farthest that rubble falls in one round. Default: 1%. */
    readonly radius?: Length | undefined;
    /** Rounds. Few soften the sharpest edges, and many leave nothing steeper than the angle. Default: 40. */
    readonly iterations?: number | undefined;
  };
  /** Flips, rotates, moves and crops a map, in that order. */
  readonly "transform": {
    /** x swaps left and right, and y top and bottom. Default: none. */
    readonly flip?: "none" | "x" | "y" | "xy" | undefined;
    /** Anticlockwise about the centre. A quarter turn swaps the sides; only right angles keep tiling. Default: 0. */
    readonly rotate?: number | undefined;
    /** Grows the map to hold the corners at other angles. Default: false. */
    readonly expand?: boolean | undefined;
    /** The move to the right. Default: 0. */
    readonly offsetX?: Length | undefined;
    /** The move down. A percentage is of the width here too. Default: 0. */
    readonly offsetY?: Length | undefined;
    /** The part to keep, as left,top,width,height in pixels. A tiling map repeats to fill a larger one. */
    readonly crop?: string | readonly [number, number, number, number] | undefined;
    /** What lies past an edge that does not tile: its last pixel, or nothing. Default: clear if it has an outline. */
    readonly edge?: "clamp" | "clear" | undefined;
    /** How to read between pixels. Cubic is sharpest; nearest suits pixel art and IDs. Default: cubic. */
    readonly filter?: "nearest" | "bilinear" | "cosine" | "cubic" | undefined;
  };
  /** Bends a map with noise, keeping its tiling. */
  readonly "turbulence": {
    /** Swirls across the map's width. It is rounded where the map tiles. Default: 4. */
    readonly frequency?: number | undefined;
    /** The farthest that a pixel moves along each axis. Default: 3%. */
    readonly power?: Length | undefined;
    /** The octaves of the noise. Default: 3. */
    readonly roughness?: number | undefined;
    /** Picks one of many variations. Default: 0. */
    readonly seed?: number | undefined;
    /** How to read between pixels. Cubic is sharpest; nearest suits pixel art and IDs. Default: cubic. */
    readonly filter?: "nearest" | "bilinear" | "cosine" | "cubic" | undefined;
  };
  /** Pushes a map's pixels along the vectors of another. */
  readonly "warp": {
    /** How far a channel at 0 or 1 pushes. Default: 2%. */
    readonly strength?: Length | undefined;
    /** How to read between pixels. Cubic is sharpest; nearest suits pixel art and IDs. Default: cubic. */
    readonly filter?: "nearest" | "bilinear" | "cosine" | "cubic" | undefined;
  };
}
