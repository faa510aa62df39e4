// What both conversions between workflows share. The method is Khronos's, from the examples of
// KHR_materials_pbrSpecularGlossiness.
import type { Float, Vec3 } from "texmill/sdk";

/** The share of light that a non-metal reflects head on. */
export const DIELECTRIC = 0.04;
export const TINY = 1e-6;

/** The share of light that the reflection leaves for the diffuse colour. */
export const unreflected = ({ x, y, z }: Vec3): Float => x.max(y).max(z).complement();
