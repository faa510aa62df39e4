// Runs before each test file.
import { afterAll } from "vitest";
import { releaseAll } from "./per-file.js";

afterAll(() => releaseAll());
