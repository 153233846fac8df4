// A real symmetric matrix as its lower half, row by row, in half the memory.

export function packed(a: Float64Array): Float64Array {
  const size = Math.sqrt(a.length);
  const half = new Float64Array((size * (size + 1)) / 2);
  for (let i = 0; i < size; i++) half.set(a.subarray(i * size, i * size + i + 1), (i * (i + 1)) / 2);
  return half;
}

export function unpacked(half: Float64Array): Float64Array {
  const size = Math.floor(Math.sqrt(2 * half.length));
  const a = new Float64Array(size * size);
  for (let i = 0, next = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) a[i * size + j] = a[j * size + i] = half[next++];
  }
  return a;
}

export function packedTimes(half: Float64Array, x: Float64Array): Float64Array {
  const y = new Float64Array(x.length);
  for (let i = 0, start = 0; i < x.length; start += ++i) {
    const own = x[i];
    let sum = half[start + i] * own;
    for (let j = 0; j < i; j++) {
      sum += half[start + j] * x[j];
      y[j] += half[start + j] * own;
    }
    y[i] = sum;
  }
  return y;
}
