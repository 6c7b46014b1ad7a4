/** Dates and times in other forms than ISO 8601. A year needs its four digits. */
import { pad } from '../../schema/values/calendar.js';
import type { Doubt, Sighting, Spelling } from './spelling.js';

// prettier-ignore
export const MONTHS = [
  'january', 'february', 'march', 'april', 'may', 'june', 'july',
  'august', 'september', 'october', 'november', 'december',
];
const TIME = String.raw`(?:(?:,? +|T)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?(?: ?(?<half>[ap])m)? ?(?<zone>Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?)?`;
export const DATE_FORMS = [
  String.raw`(?<year>\d{4})(?<mark>[-./])(?<month>\d\d?)\k<mark>(?<day>\d\d?)`,
  String.raw`(?<first>\d\d?)(?<mark>[-./])(?<middle>\d\d?)\k<mark>(?<year>\d{4})`,
  String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?[-./ ]+(?<name>[a-z]{3,9})[-./ ,]+(?<year>\d{4})`,
  String.raw`(?<name>[a-z]{3,9})[-./ ]+(?<day>\d\d?)(?:st|nd|rd|th)?[-/ ,]+(?<year>\d{4})`,
  String.raw`(?<year>\d{4})年(?<month>\d\d?)月(?<day>\d\d?)日`,
  String.raw`(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)`,
].map((form) => new RegExp(`^${form}${TIME}$`, 'i'));

type Parts = Readonly<Partial<Record<string, string>>>;
type Order = 'day' | 'month';

function partsOf(text: string): Parts | undefined {
  for (const form of DATE_FORMS) {
    const parts = form.exec(text)?.groups;
    if (parts) {
      return parts;
    }
  }
  return undefined;
}

function timeText({ hour, minute, second = '00', half, zone = '' }: Parts): string | undefined {
  if (hour === undefined) {
    return '';
  }
  if (half !== undefined && (Number(hour) < 1 || Number(hour) > 12)) {
    return undefined;
  }
  const hours =
    half === undefined ? Number(hour) : (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0);
  return ` ${pad(hours)}:${minute}:${second.replace(',', '.')}${/^[a-z]/i.test(zone) ? 'Z' : zone}`;
}

/** It may name a day that does not exist, which the reader of the type then finds. */
export function asIsoDate(text: string, order: Order = 'day'): string | undefined {
  const parts = partsOf(text);
  const time = parts && timeText(parts);
  if (!parts || time === undefined) {
    return undefined;
  }
  const { year, name, first, middle } = parts;
  const month =
    name === undefined
      ? Number(parts.month ?? (order === 'day' ? middle : first))
      : MONTHS.findIndex((full) => full.startsWith(name.toLowerCase())) + 1;
  const day = Number(parts.day ?? (order === 'day' ? first : middle));
  return `${year}-${pad(month)}-${pad(day)}${time}`;
}

/** The option for values that are written like this one. */
function patternOption(text: string, order: Order): Record<string, string> {
  const { mark, hour, second } = partsOf(text) as Parts;
  const date = (order === 'day' ? ['d', 'M', 'yyyy'] : ['M', 'd', 'yyyy']).join(mark);
  return hour === undefined
    ? { dateFormat: date }
    : { timestampFormat: `${date} H:mm${second === undefined ? '' : ':ss'}` };
}

/** What the values of one column say about the order of day and month. */
export class DateEvidence {
  private readonly proofs: Partial<Record<Order, Sighting>> = {};
  private unclear: Sighting | undefined;
  private isUnusual = false;

  /** @param isStandard Whether the value can be read as it is. */
  add(sighting: Sighting, isStandard: boolean): void {
    const parts = isStandard ? undefined : partsOf(sighting.text);
    if (!parts) {
      return;
    }
    this.isUnusual = true;
    const [first, middle] = [Number(parts.first), Number(parts.middle)];
    if (first > 12 && first <= 31 && middle <= 12) {
      this.proofs.day ??= sighting;
    } else if (middle > 12 && middle <= 31 && first <= 12) {
      this.proofs.month ??= sighting;
    } else if (first !== middle && first <= 12 && middle <= 12) {
      this.unclear ??= sighting;
    }
  }

  /** Only a value of the same column, with a day past the twelfth, can tell the order. */
  spelling(): Spelling | Doubt | undefined {
    const { day, month } = this.proofs;
    const doubted = day && month ? month : day || month ? undefined : this.unclear;
    if (doubted) {
      const { mark, hour } = partsOf(doubted.text) as Parts;
      const [option, time] =
        hour === undefined ? ['dateFormat', ''] : ['timestampFormat', ' H:mm:ss'];
      return {
        ...doubted,
        readings: day
          ? `has the month first, but "${day.text}" in line ${day.line} has the day first`
          : 'may have the day or the month first',
        remedy: `Set ${option} to a pattern such as "d${mark}M${mark}yyyy${time}" or "M${mark}d${mark}yyyy${time}"`,
      };
    }
    const order = month ? 'month' : 'day';
    const proof = day ?? month;
    const options = proof && patternOption(proof.text, order);
    const guess = options
      ? `is read as dates with the ${order} first, as a day past the twelfth shows. Set ${Object.keys(options)[0]} to be sure`
      : 'is read as dates, though they are not ISO 8601. Set dateFormat or timestampFormat to be sure';
    const respell = (text: string): string => asIsoDate(text, order) ?? text;
    return this.isUnusual ? { respell, style: { kind: 'date', order }, guess, options } : undefined;
  }
}
