/** `${params.x}` and `${env.X}`. They are filled in after parsing, so a value never becomes YAML. */
import { nearest, suggest } from '../schema/suggest.js';
import { Mistake } from './errors.js';
import type { Position } from './errors.js';
import type { Parameter } from './parameters.js';
import type { Secrets } from '../schema/secrets.js';
import type { Scalar } from './yaml/tree.js';

export type Environment = Readonly<Record<string, string | undefined>>;

const PLACEHOLDER = /\$\$\{|\$\{(?:(params|env)\.(\w+)\})?/g;

export class Placeholders {
  /** Missing while the defaults of the parameters themselves are filled in. */
  parameters: ReadonlyMap<string, Parameter> | undefined;
  private readonly unset = new Set<string>();

  /** @param onUnset Told of a variable that is not set, whose placeholder then stays as it is. */
  constructor(
    private readonly environment: Environment,
    private readonly secrets: Secrets,
    private readonly onUnset: (mistake: Mistake, value: Scalar) => void,
  ) {}

  readonly lacksVariable = (text: string): boolean =>
    [...this.unset].some((placeholder) => text.includes(placeholder));

  readonly fill = (scalar: Scalar): string =>
    scalar.text.replace(
      PLACEHOLDER,
      (whole, space: string | undefined, name: string, offset: number) => {
        if (whole === '$${') {
          return '${';
        }
        const position = scalar.positionAt(offset);
        if (space === undefined) {
          throw new Mistake(
            position,
            'A placeholder must be ${params.name} or ${env.NAME}',
            'Put env. before the name of a variable. Write $${ for the characters ${ themselves.',
          );
        }
        return space === 'env'
          ? this.variable(name, position, scalar)
          : this.parameter(name, position);
      },
    );

  private variable(name: string, position: Position, scalar: Scalar): string {
    const value = Object.hasOwn(this.environment, name) ? this.environment[name] : undefined;
    if (value === undefined) {
      const meant =
        name.length > 4 ? nearest(name, Object.keys(this.environment)).at(0) : undefined;
      const hint = `${meant === undefined ? '' : `Did you mean ${meant}? `}Set it, or name a file of variables with --env-file.`;
      const placeholder = `\${env.${name}}`;
      this.unset.add(placeholder);
      this.onUnset(
        new Mistake(position, `The environment variable ${name} is not set`, hint),
        scalar,
      );
      return placeholder;
    }
    this.secrets.noteVariable(name, value);
    return value;
  }

  private parameter(name: string, position: Position): string {
    if (!this.parameters) {
      throw new Mistake(position, 'The default of a parameter cannot use another parameter');
    }
    const parameter = this.parameters.get(name);
    if (!parameter) {
      const hint = suggest(name, this.parameters.keys(), 'parameters');
      throw new Mistake(position, `The pipeline declares no parameter "${name}"`, hint);
    }
    return parameter.text;
  }
}

/** Gives the text of SQL, into which nothing is pasted. */
export function sqlOf(scalar: Scalar, hint?: string): string {
  const match = /\$\{(params|env)\.(\w+)\}/.exec(scalar.text);
  if (!match) {
    return scalar.text;
  }
  const [placeholder, space, name] = match;
  const binding =
    space === 'params'
      ? `Write :${name}, without quotes, and its value is bound.`
      : `Declare a parameter with the default "${placeholder}", and write :name to bind it.`;
  throw new Mistake(
    scalar.positionAt(match.index),
    `${placeholder} is not filled in inside SQL`,
    hint ?? binding,
  );
}
