import type { Limit } from './limit.js';

export const LIMITS = {
  correlatedFunction: {
    what: 'A JavaScript function in a correlated subquery or a lateral join',
    why: 'It runs in the client, which cannot be asked again for each row of the outer query.',
    instead: 'Compute it as a column of a view first, or write the subquery as a join.',
  },
  joiningFunction: {
    what: 'A JavaScript function of both sides in the condition of an outer, semi or anti join',
    why: 'It runs in the client, and the cluster cannot call it while it matches rows.',
    instead: 'Give it the columns of one side only, or use an inner join.',
  },
  passwordInPath: {
    what: 'A path with a password',
    why: "The cluster spells each file's name with it, and names go into rejects, positions and errors.",
    instead: "Put the password in the cluster's Hadoop settings.",
  },
  watchedFolder: {
    what: 'readStream of a folder',
    why: "The client would watch its own folder, while the path is the cluster's.",
    instead: 'Run a pipeline with incremental: files on a schedule.',
  },
} satisfies Record<string, Limit>;
