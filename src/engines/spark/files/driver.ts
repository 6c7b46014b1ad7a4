/**
 * Calls `millrace.Files` on the cluster. Spark's optimizer works out a projection of VALUES by itself,
 * so the call runs on the driver, with the session's Hadoop settings, and is no task that is retried.
 */
import { sqlFrame } from '../../../plan/frame.js';
import { MillraceError } from '../../../schema/errors.js';
import { remembered } from '../../../stream/remembered.js';
import { quoteText } from '../compile/text.js';
import type { Connection } from '../connect/connection.js';
import { JAR } from './jar.generated.js';

const MOST_QUESTIONS = 500;

interface Question {
  readonly kind: string;
  readonly [detail: string]: unknown;
}

interface Answer {
  readonly value?: unknown;
  readonly error?: string;
}

interface Waiting {
  readonly question: Question;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: unknown) => void;
}

/** What a file system of the cluster has refused or failed to do. */
export class FileFault extends MillraceError {}

function valueOf<Value>({ value, error }: Answer): Value {
  if (error !== undefined) {
    throw new FileFault('IO_ERROR', error, {
      hint: "The path is the cluster's. Check it there, with its permissions.",
    });
  }
  return value as Value;
}

export class Driver {
  /** Gives the session Millrace's classes. */
  readonly install = remembered(() =>
    this.connection.addArtifact('jars/millrace.jar', Buffer.from(JAR, 'base64')),
  );
  private readonly waiting: Waiting[] = [];

  constructor(readonly connection: Connection) {}

  async ask<Value>(question: Question): Promise<Value> {
    const answer = await new Promise<Answer>((resolve, reject) => {
      if (this.waiting.push({ question, resolve, reject }) === 1) {
        setImmediate(() => void this.sendWaiting());
      }
    });
    return valueOf(answer);
  }

  /** For what may take long. */
  async askAlone<Value>(question: Question): Promise<Value> {
    const [answer] = await this.send([question]);
    return valueOf(answer);
  }

  private async sendWaiting(): Promise<void> {
    const all = this.waiting.splice(0);
    while (all.length > 0) {
      const some = all.splice(0, MOST_QUESTIONS);
      await this.send(some.map(({ question }) => question)).then(
        (answers) => some.forEach(({ resolve }, index) => resolve(answers[index])),
        (error: unknown) => some.forEach(({ reject }) => reject(error)),
      );
    }
  }

  private async send(questions: readonly Question[]): Promise<Answer[]> {
    await this.install();
    const call = `reflect('millrace.Files', 'answer', ${quoteText(JSON.stringify(questions))})`;
    const [row] = await this.connection.rows(sqlFrame(`SELECT ${call} AS answers FROM VALUES (0)`));
    return JSON.parse(row.get(0) as string) as Answer[];
  }
}
