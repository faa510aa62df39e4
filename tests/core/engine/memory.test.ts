import { definePlugin, input } from "texmill/sdk";
import { expect, test } from "vitest";
import { Arena } from "../../../core/engine/arena.js";
import { Allocator, BufferPool } from "../../../core/engine/buffers.js";
import { randomMap } from "../../support/random.js";
import { testHost } from "../../support/workspace.js";

test("a long chain reuses the memory of maps that have had their last reader", async () => {
  const buffers = new Set();
  const host = await testHost();
  host.register(
    definePlugin({
      id: "note-buffer",
      version: 1,
      description: "Notes its input's buffer.",
      inputs: { source: input.height() },
      process: ({ inputs }) => buffers.add(inputs.source.channel(0).buffer) && inputs.source,
    }),
  );
  const maps = {
    last: { plugin: "note-buffer", inputs: { source: "first" }, filters: Array(40).fill({ plugin: "note-buffer" }) },
  };
  const first = randomMap(16, 16);
  const { last } = await host.compute({ maps }, ["last"], { maps: { first } });
  expect(last.data).toEqual(first.data);
  expect(buffers.size).toBe(2);
});

test("the arena fills gaps, and explains its limit", () => {
  const arena = new Arena();
  const [first, second] = [arena.allocate(100), arena.allocate(5 << 20)];
  arena.free(first);
  expect([arena.allocate(64), arena.allocate(128), second]).toEqual([0, 128 + (5 << 20), 128]);
  expect(() => arena.allocate(2 ** 32)).toThrow(/4 GiB/);
});

test("a plane takes a larger free buffer only where that is allowed, and is zeroed in it", () => {
  const pool = new BufferPool(() => {});
  const [strict, loose] = [new Allocator(pool), new Allocator(pool, true)];
  const { buffer } = strict.floats(10).fill(1);
  strict.release(buffer);
  expect([strict.floats(7), loose.floats(4), loose.floats(11)].map((plane) => plane.buffer === buffer)).toEqual([
    false,
    false,
    false,
  ]);
  const plane = loose.floats(7, true);
  expect([plane.buffer === buffer, [...plane]]).toEqual([true, Array(7).fill(0)]);
});
