/** The part of a graph that some of its nodes need. */
import { suggest } from '../schema/suggest.js';
import { Mistake } from './errors.js';
import type { Position } from './errors.js';
import type { Consumer, Graph, GraphNode } from './graph.js';

export function nodeNamed({ nodes, outputs }: Graph, name: string, position?: Position): GraphNode {
  const isNamed = ({ text }: { text: string }): boolean =>
    text.toLowerCase() === name.toLowerCase();
  const node = nodes.find(({ declared }) => isNamed(declared.name));
  if (node) {
    return node;
  }
  const input = outputs.find(({ sink }) => isNamed(sink.name))?.node.declared.name.text;
  const known = nodes.map(({ declared }) => declared.name.text);
  throw new Mistake(
    position,
    `There is no source or transform "${name}"`,
    input === undefined
      ? suggest(name, known, 'sources and transforms')
      : `That is a sink. Name "${input}", which it writes.`,
  );
}

/** These nodes and all that they read, each after its inputs. */
export function neededBy<End extends Consumer>(nodes: readonly End[]): (End | GraphNode)[] {
  const needed = new Set<End | GraphNode>();
  const visit = (node: End | GraphNode): void => {
    if (!needed.has(node)) {
      node.inputs.forEach(visit);
      needed.add(node);
    }
  };
  nodes.forEach(visit);
  return [...needed];
}
