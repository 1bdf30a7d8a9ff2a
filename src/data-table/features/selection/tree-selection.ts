import type { Range } from '../../model/groups/groups.js';
import type { Forest } from '../../model/tree/forest.js';
import type { NodesInSight } from '../../model/tree/nodes-in-sight.js';

type IsSelected = (position: number) => boolean;

/** The state of a node's checkbox, which stands for it and for all below it. */
export function extentOfNode({ positions, ends }: Forest, node: number, isSelected: IsSelected): boolean | 'mixed' {
  const own = isSelected(positions[node]);
  for (let below = node + 1; below < ends[node]; below++) if (isSelected(positions[below]) !== own) return 'mixed';
  return own;
}

/**
 * Names the rows that change with some rows in sight: those rows, all below them, and their ancestors. An ancestor is
 * selected with its last child, and unselected with any.
 */
export function withRelatives(
  { forest, nodes }: NodesInSight,
  ranges: readonly Range[],
  selects: boolean,
  isSelected: IsSelected,
): (each: (position: number) => void) => void {
  const { positions, parents, ends } = forest;
  return (each) => {
    const changed = new Uint8Array(forest.count);
    const ancestors = new Set<number>();
    for (const { from, to } of ranges) {
      for (const node of nodes.subarray(from, to)) {
        if (changed[node]) continue;
        changed.fill(1, node, ends[node]);
        for (let up = parents[node]; up >= 0 && !ancestors.has(up); up = parents[up]) ancestors.add(up);
      }
    }
    const hasAllChildren = (node: number) => {
      for (let child = node + 1; child < ends[node]; child = ends[child]) {
        if (!changed[child] && !isSelected(positions[child])) return false;
      }
      return true;
    };
    // The deepest first.
    for (const node of [...ancestors].sort((a, b) => b - a)) if (!selects || hasAllChildren(node)) changed[node] = 1;
    for (let node = changed.indexOf(1); node >= 0; node = changed.indexOf(1, node + 1)) each(positions[node]);
  };
}
