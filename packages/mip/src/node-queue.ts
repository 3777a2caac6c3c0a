/** What the tree needs of a node. Keep the rest plain data too, so that a node can be sent to another thread. */
export interface TreeNode {
  /** No solution below this node has a smaller value. */
  readonly bound: number;
  readonly depth: number;
}

/** The least bound first; among equals the deepest, which is nearest to a solution. */
function precedes(a: TreeNode, b: TreeNode): boolean {
  return a.bound < b.bound || (a.bound === b.bound && a.depth > b.depth);
}

export function byBound(a: Pick<TreeNode, "bound">, b: Pick<TreeNode, "bound">): number {
  return a.bound < b.bound ? -1 : Number(a.bound > b.bound);
}

/** A binary heap of open nodes. */
export class NodeQueue<Node extends TreeNode> {
  private readonly heap: Node[] = [];

  get size(): number {
    return this.heap.length;
  }

  /** The least bound; `Infinity` when empty. */
  get bound(): number {
    return this.heap.length > 0 ? this.heap[0].bound : Infinity;
  }

  push(node: Node): void {
    const { heap } = this;
    let place = heap.length;
    while (place > 0 && precedes(node, heap[(place - 1) >> 1])) {
      heap[place] = heap[(place - 1) >> 1];
      place = (place - 1) >> 1;
    }
    heap[place] = node;
  }

  pop(): Node | undefined {
    const { heap } = this;
    const last = heap.pop();
    if (last === undefined || heap.length === 0) return last;
    const first = heap[0];
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
    return first;
  }
}
