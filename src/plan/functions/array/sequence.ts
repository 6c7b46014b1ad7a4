import { isDatetime, isIntegral, isInterval } from '../../../schema/type-traits.js';
import { ArrayType } from '../../../schema/types.js';
import { unify } from '../../casts/cast.js';
import { typedCall } from '../../typed.js';
import { mismatch } from '../parameters.js';
import { custom } from '../signature.js';

export const sequence = custom([2, 3], (call) => {
  const intervals = call.args.slice(2).filter(({ type }) => isInterval(type));
  const values = unify(call.args.slice(0, call.args.length - intervals.length), 'sequence');
  const [{ type }] = values;
  if (isDatetime(type) ? values.length > 2 : !isIntegral(type) || intervals.length > 0) {
    throw mismatch(
      call,
      'it takes whole numbers, or two dates or timestamps with an interval as the step',
    );
  }
  const rule = isIntegral(type) ? 'sequence' : 'time_sequence';
  return typedCall(rule, [...values, ...intervals], new ArrayType(type, false));
});
