// Real vectors, and lists of them.

export function dotProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** target ← target + factor·source. */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
  return target;
}

export function scaled(vector: Float64Array, factor: number): Float64Array {
  return addScaled(new Float64Array(vector.length), vector, factor);
}

/** Σ weightᵢ·vectorᵢ. */
export function combination(vectors: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((vector, i) => addScaled(sum, vector, weights[i]));
  return sum;
}

/** The dot product of a vector with each of a list. */
export function projections(vectors: readonly Float64Array[], x: Float64Array): Float64Array {
  const result = new Float64Array(vectors.length);
  vectors.forEach((vector, i) => (result[i] = dotProduct(vector, x)));
  return result;
}

/** The matrix of aᵢ·bⱼ, where that is known to be symmetric. */
export function symmetricProducts(a: readonly Float64Array[], b: readonly Float64Array[]): Float64Array {
  const size = a.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) matrix[i * size + j] = matrix[j * size + i] = dotProduct(a[i], b[j]);
  }
  return matrix;
}

/** The entries at these places. */
export function picked(vector: Float64Array, places: readonly number[], offset: number = 0): Float64Array {
  const part = new Float64Array(places.length);
  for (let i = 0; i < part.length; i++) part[i] = vector[offset + places[i]];
  return part;
}

/** A vector of this length with these entries at these places, and zero elsewhere. */
export function spread(part: Float64Array, places: readonly number[], length: number): Float64Array {
  const vector = new Float64Array(length);
  for (let i = 0; i < part.length; i++) vector[places[i]] = part[i];
  return vector;
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}
