/** The arithmetic operators, on numbers. Those on dates and intervals are in time-arithmetic.ts. */
import {
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNumeric,
} from '../../schema/type-traits.js';
import { DecimalType, DoubleType, LongType, typeToSql } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { Decimal } from '../../schema/values/decimal.js';
import { coerce } from '../casts/cast.js';
import { adjustedDecimal, asDecimal, widerType } from '../casts/coercion.js';
import { typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Call, Family, ValueFunction } from './definition.js';
import { mismatch, QUANTITY } from './parameters.js';
import { custom, infix, scalar, typeOfFirst } from './signature.js';
import { resolveTimeArithmetic, timeArithmeticLabel } from './time-arithmetic.js';

type DecimalRule = (left: DecimalType, right: DecimalType) => DataType;

const wholeDigits = (type: DecimalType): number => type.precision - type.scale;

const sumType: DecimalRule = (left, right) => {
  const scale = Math.max(left.scale, right.scale);
  return adjustedDecimal(Math.max(wholeDigits(left), wholeDigits(right)) + scale + 1, scale);
};

const productType: DecimalRule = (left, right) =>
  adjustedDecimal(left.precision + right.precision + 1, left.scale + right.scale);

const quotientType: DecimalRule = (left, right) => {
  const scale = Math.max(6, left.scale + right.precision + 1);
  return adjustedDecimal(wholeDigits(left) + right.scale + scale, scale);
};

const remainderType: DecimalRule = (left, right) => {
  const scale = Math.max(left.scale, right.scale);
  return adjustedDecimal(Math.min(wholeDigits(left), wholeDigits(right)) + scale, scale);
};

/** Beside a decimal, a whole-number literal counts only the digits that it has. */
export function asDecimalOperand(operand: Typed): Typed {
  const isLiteral = operand.kind === 'constant' && /^-?\d+$/.test(operand.label);
  if (isLiteral && isIntegral(operand.type) && operand.type.kind !== 'byte') {
    const { precision } = new Decimal(BigInt(operand.value as number | bigint), 0);
    return coerce(operand, new DecimalType(precision, 0));
  }
  return coerce(operand, asDecimal(operand.type) ?? operand.type);
}

export function meetAsDecimals(operands: readonly Typed[]): boolean {
  const types = operands.map(({ type }) => type);
  return types.some(({ kind }) => kind === 'decimal') && types.every((type) => asDecimal(type));
}

/** Two decimals keep their own types. Any other numbers get one type. */
function numericOperands(call: Call): [Typed, Typed] {
  const [left, right] = call.args;
  if (meetAsDecimals(call.args)) {
    return [asDecimalOperand(left), asDecimalOperand(right)];
  }
  const wider = widerType(left.type, right.type);
  const type = wider?.kind === 'void' ? DoubleType : wider;
  if (!type || !isNumeric(type)) {
    const found = `${typeToSql(left.type)} and ${typeToSql(right.type)}`;
    throw mismatch(call, `it takes numbers, not ${found}`, 'Cast the operands first.');
  }
  return [coerce(left, type), coerce(right, type)];
}

function operator(symbol: string, decimalRule: DecimalRule): ValueFunction {
  const resolve = (call: Call): Typed => {
    if (call.args.some(({ type }) => isDatetime(type) || isInterval(type))) {
      return resolveTimeArithmetic(symbol, call);
    }
    const operands = numericOperands(call);
    const [left, right] = operands.map(({ type }) => type);
    const divides = ['/', '%', 'pmod'].includes(symbol);
    if (left.kind === 'decimal' && right.kind === 'decimal') {
      return typedCall(symbol, operands, decimalRule(left, right), divides || undefined);
    }
    const type = symbol === '/' ? DoubleType : left;
    return typedCall(
      symbol,
      operands.map((operand) => coerce(operand, type)),
      type,
      divides || undefined,
    );
  };
  return custom(2, resolve, {
    label: ([left, right], _, result) =>
      timeArithmeticLabel(symbol, result) ?? `(${left} ${symbol} ${right})`,
  });
}

/** The operator with NULL in place of its errors, those of the casts that it adds included. */
function attempt(symbol: string): ValueFunction {
  return custom(2, ({ args, invoke }) => {
    const result = invoke(symbol, ...args);
    if (result.kind !== 'call' || args.some(({ type }) => isDatetime(type) || isInterval(type))) {
      return typedCall('try', [result], result.type, true);
    }
    const operands = result.args.map((operand, index) =>
      args[index].type.kind === 'string' ? withCastsToNull(operand, args[index]) : operand,
    );
    return typedCall(`try ${symbol}`, operands, result.type, true);
  });
}

function withCastsToNull(operand: Typed, given: Typed): Typed {
  return operand !== given && operand.kind === 'cast'
    ? { ...operand, child: withCastsToNull(operand.child, given), orNull: true }
    : operand;
}

function integralDivision(call: Call): Typed {
  if (call.args.some(({ type }) => isInterval(type))) {
    return resolveTimeArithmetic('div', call);
  }
  const widened = call.args.map((operand) =>
    isIntegral(operand.type) || operand.type.kind === 'void' ? coerce(operand, LongType) : operand,
  );
  const operands = numericOperands({ ...call, args: widened });
  if (isFloating(operands[0].type)) {
    throw mismatch(call, 'it takes whole numbers or decimals', 'Use / for fractions.');
  }
  return typedCall('div', operands, LongType, true);
}

const [plus, minus] = [operator('+', sumType), operator('-', sumType)];
const negative = scalar({ takes: [QUANTITY], returns: typeOfFirst, rule: 'negative' });
const positive = scalar({
  takes: [QUANTITY],
  returns: typeOfFirst,
  rule: 'positive',
  label: ([value]) => `(+ ${value})`,
});

function unaryOrBinary(symbol: string, unary: ValueFunction, binary: ValueFunction): ValueFunction {
  return custom([1, 2], (call) => (call.args.length === 1 ? unary : binary).resolve(call), {
    label: (labels, call, result) =>
      (labels.length === 2 ? binary.label?.(labels, call, result) : undefined) ??
      `(${symbol} ${labels[0]})`,
  });
}

export const arithmetic: Family = {
  '+': unaryOrBinary('+', positive, plus),
  '-': unaryOrBinary('-', negative, minus),
  '*': operator('*', productType),
  '/': operator('/', quotientType),
  '%': operator('%', remainderType),
  mod: { ...operator('%', remainderType), label: undefined },
  pmod: { ...operator('pmod', remainderType), label: undefined },
  try_add: attempt('+'),
  try_subtract: attempt('-'),
  try_multiply: attempt('*'),
  try_divide: attempt('/'),
  try_mod: attempt('%'),
  div: custom(2, integralDivision, infix('div')),
  negative,
  positive,
  abs: scalar({ takes: [QUANTITY], returns: typeOfFirst }),
};
