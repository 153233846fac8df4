/** Every shape of a problem with few free edges. */
export function allShapes(problem) {
  const feed = problem.feedShape();
  return Array.from({ length: 2 ** problem.freeEdges.length }, (_, bits) =>
    feed.flip(...problem.freeEdges.filter((_, i) => (bits >> i) & 1)),
  );
}
