import { native } from './rule.js';
import type { Rules } from './rule.js';

export const conditional: Rules = {
  when: ({ args }) => {
    const parts = args.map(
      (sql, index) =>
        `${index % 2 === 1 ? 'THEN' : index === args.length - 1 ? 'ELSE' : 'WHEN'} ${sql}`,
    );
    return `CASE ${parts.join(' ')} END`;
  },
  coalesce: native('coalesce'),
};
