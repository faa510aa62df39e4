/** The value below which this share of them lies; 0 of none. */
export const quantile = (values: readonly number[], share: number): number =>
  Float64Array.from(values).sort()[Math.floor(share * values.length)] ?? 0;

export const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);

export function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += (a[index] as number) * (b[index] as number);
  return sum;
}

/** Adds `factor` times one vector to another. */
export function addScaled(to: number[], vector: readonly number[], factor: number): void {
  for (let index = 0; index < to.length; index++)
    to[index] = (to[index] as number) + factor * (vector[index] as number);
}

export const diagonal = (size: number, value: number): number[][] =>
  Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => (row === column ? value : 0)));

/** The inverse of a positive definite matrix, which needs no pivoting. The matrix is used up. */
export function invert(matrix: number[][]): number[][] {
  const inverse = diagonal(matrix.length, 1);
  for (const [step, pivot] of matrix.entries()) {
    for (const [index, row] of matrix.entries()) {
      if (index === step) continue;
      const factor = -(row[step] as number) / (pivot[step] as number);
      addScaled(row, pivot, factor);
      addScaled(inverse[index] as number[], inverse[step] as number[], factor);
    }
  }
  return inverse.map((row, index) => row.map((value) => value / (matrix[index]?.[index] as number)));
}
