import { it } from 'vitest';
import { examplesIn } from '../docs/examples.js';
import { textOf } from '../docs/pages.js';
import { runExamples } from '../docs/run.js';
import { clusterUrl } from '../support/cluster.js';

it("runs the examples of the cluster's page", { timeout: 180_000 }, () =>
  runExamples(
    examplesIn(textOf('docs/cluster.md').replaceAll('sc://127.0.0.1:15002', clusterUrl())),
  ),
);
