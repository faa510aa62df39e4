// Written here because three.js's OBJLoader needs the whole file as one string, and makes arrays for every line.
// On a million triangles it takes five to eight times as long, and eight times the memory.
import type { Mesh, MeshContext } from "texmill/sdk";
import { linearColors, UNPAINTED } from "../color.js";
import { damaged, onLine } from "../errors.js";
import { Growing } from "../growing.js";
import { type Line, readLines } from "../lines.js";
import { checkParts } from "../tally.js";
import { Faces } from "./faces.js";
import { readMaterials } from "./materials.js";

const [SPACE, HASH, SLASH, F, M, N, T, V] = [32, 35, 47, 102, 77, 110, 116, 118];

/** Positions, UVs or normals, and the furthest that a face has referred to. */
class Table {
  readonly numbers = new Growing(Float32Array);
  count = 0;
  private furthest = 0;
  private furthestLine = 0;

  constructor(private readonly name: string) {}

  /** Reads an index, which counts from 1, or back from the last so far. */
  index(line: Line): number {
    const written = line.integer();
    if (written > this.furthest) {
      this.furthest = written;
      this.furthestLine = line.number;
    }
    if (written > 0) return written - 1;
    if (written === 0 || this.count + written < 0) throw this.missing(written);
    return this.count + written;
  }

  finish(): Float32Array {
    if (this.furthest > this.count) throw onLine(this.furthestLine, this.missing(this.furthest));
    return this.numbers.values();
  }

  private missing(written: number): Error {
    return damaged(`A face refers to ${this.name} ${written}, but there are ${this.count}, counted from 1.`);
  }
}

class Parser {
  readonly positions = new Table("vertex");
  readonly uvs = new Table("UV");
  readonly normals = new Table("normal");
  readonly groups = new Map<string, Faces>();
  triangles = 0;
  hasCurves = false;
  private readonly colors = new Growing(Float32Array);
  private readonly polypaint = new Growing(Float32Array);
  private readonly names = { o: "", g: "", usemtl: "" };
  private faces: Faces | undefined;

  read(line: Line): void {
    const { bytes } = line;
    if (!line.hasMore()) {
      if (bytes[line.at] === HASH && bytes[line.at + 1] === M) this.readPolypaint(line);
      else if (bytes[line.at] === 0 && line.number === 1) throw notText();
      return;
    }
    const first = bytes[line.at];
    const second = bytes[line.at + 1] as number;
    if (second <= SPACE && (first === V || first === F)) {
      line.at++;
      if (first === V) this.readPosition(line);
      else this.readFace(line);
    } else if (first === V && (second === T || second === N) && (bytes[line.at + 2] as number) <= SPACE) {
      line.at += 2;
      const table = second === T ? this.uvs : this.normals;
      table.numbers.push(line.float());
      table.numbers.push(second === N || line.hasMore() ? line.float() : 0);
      if (second === N) table.numbers.push(line.float());
      table.count++;
    } else this.readStatement(line);
  }

  private readPosition(line: Line): void {
    const { positions, colors } = this;
    for (let axis = 0; axis < 3; axis++) positions.numbers.push(line.float());
    positions.count++;
    // A fourth number alone is a weight, which only curves use.
    const red = line.hasMore() ? line.float() : 0;
    if (!line.hasMore()) return;
    while (colors.length < 3 * positions.count - 3) colors.push(UNPAINTED);
    colors.push(red);
    colors.push(line.float());
    colors.push(line.float());
  }

  private readFace(line: Line): void {
    const { bytes } = line;
    let size = 0;
    for (; line.hasMore(); size++) {
      const position = this.positions.index(line);
      const uv = bytes[line.at] === SLASH && hasIndex(bytes[++line.at]) ? this.uvs.index(line) : -1;
      const normal = bytes[line.at] === SLASH && hasIndex(bytes[++line.at]) ? this.normals.index(line) : -1;
      let { faces } = this;
      if (faces?.hasUvs !== uv >= 0 || faces.hasNormals !== normal >= 0) {
        if (size > 0) throw damaged("Only some corners of this face have a UV or a normal.");
        faces = this.choose(uv >= 0, normal >= 0);
      }
      if (uv >= 0) faces.uvs.push(uv, position);
      if (normal >= 0) faces.normals.push(normal, position);
      faces.positions.push(position);
    }
    if (size > 0) this.faces?.sizes.push(size);
    this.triangles += Math.max(0, size - 2);
  }

  private choose(hasUvs: boolean, hasNormals: boolean): Faces {
    const { o, g, usemtl } = this.names;
    const key = [o || g, usemtl, hasUvs, hasNormals].join("\n");
    this.faces = this.groups.get(key) ?? new Faces(o || g, usemtl, hasUvs, hasNormals);
    checkParts(this.groups.set(key, this.faces).size);
    return this.faces;
  }

  private readStatement(line: Line): void {
    const word = line.word();
    if (line.number === 1 && line.bytes[line.at] === 0) throw notText();
    this.hasCurves ||= word === "surf";
    if (word !== "o" && word !== "g" && word !== "usemtl") return;
    this.names[word] = line.rest();
    this.faces = undefined;
  }

  /** ZBrush writes `#MRGB`, and then a mask, red, green and blue in hexadecimal for each vertex. */
  private readPolypaint(line: Line): void {
    const digits = /^#MRGB\s+((?:[\da-f]{8})+)$/i.exec(line.rest())?.[1] ?? "";
    for (let at = 0; at < digits.length; at += 8) {
      const color = Number.parseInt(digits.slice(at + 2, at + 8), 16);
      for (let shift = 16; shift >= 0; shift -= 8) this.polypaint.push(((color >> shift) & 255) / 255);
    }
  }

  linearColors(): Float32Array | undefined {
    const given = this.colors.length > 0 ? this.colors : this.polypaint;
    if (given.length === 0) return undefined;
    while (given.length < 3 * this.positions.count) given.push(UNPAINTED);
    return linearColors(given.values());
  }
}

const hasIndex = (byte = 0) => byte > SPACE && byte !== SLASH;

const notText = () => new Error("It is not plain text, as an OBJ mesh is. Export it again, and save it as UTF-8.");

export async function readObj(context: MeshContext): Promise<Mesh> {
  const parser = new Parser();
  const afterPiece = () => {
    context.checkCount(parser.triangles, "triangles");
    context.checkCount(Math.max(parser.positions.count, parser.uvs.count, parser.normals.count), "vertices");
  };
  await readLines(context, (line) => parser.read(line), { afterPiece });
  if (parser.hasCurves) context.warn("Its NURBS surfaces are left out. Convert them to polygons before exporting.");
  const [positions, uvs, normals] = [parser.positions.finish(), parser.uvs.finish(), parser.normals.finish()];
  const vertices = { positions, uvs, normals, colors: parser.linearColors() };
  const materials = await readMaterials(context);
  return {
    parts: [...parser.groups.values()].map((faces) => ({
      ...faces.toPart(vertices),
      ...materials.get(faces.material),
    })),
  };
}
