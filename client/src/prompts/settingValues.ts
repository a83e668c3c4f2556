/** The values of settings, to and from what a user types. */

/** The part of a setting's JSON schema that a prompt needs. */
export interface Setting {
  type?: string | string[];
  description?: string;
  default?: unknown;
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  items?: Setting;
  anyOf?: Setting[];
}

/** The empty list, which differs from a setting that is not set. */
const NONE = 'none';

/** An optional setting has the type `[TYPE, "null"]`. */
const typeOf = (setting: Setting): string | undefined => [setting.type].flat()[0];

export function showValue(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.join(', ') || NONE;
  return String(value ?? '') || 'not set';
}

/** Undefined if `typed` is not a value that the setting can have. */
export function parseValue(typed: string, setting: Setting): unknown {
  const text = typed.trim();
  const { anyOf, items, minimum = -Infinity, maximum = Infinity } = setting;
  if (anyOf) return anyOf.map((kind) => parseValue(text, kind)).find((value) => value !== undefined);
  if (items) {
    if (text === NONE) return [];
    const values = text.split(/[,\s]+/).map((part) => parseValue(part, items));
    return values.includes(undefined) ? undefined : values;
  }
  if (setting.enum) return setting.enum.find((value) => value === text);
  if (typeOf(setting) === 'string') return text;
  const value = text === '' ? NaN : Number(text);
  const ofType = typeOf(setting) === 'integer' ? Number.isInteger : Number.isFinite;
  return ofType(value) && value >= minimum && value <= maximum ? value : undefined;
}

/** What the setting takes, as in "Give a whole number from 1 to 6". */
export function expected(setting: Setting): string {
  const { anyOf, items, minimum, maximum } = setting;
  if (anyOf)
    return anyOf
      .filter(({ type }) => type !== 'null')
      .map(expected)
      .join(', or ');
  if (items) return `a list with commas, each item ${expected(items)}; or ${NONE}`;
  if (setting.enum) return setting.enum.join(', ');
  const kind = typeOf(setting) === 'integer' ? 'a whole number' : 'a number';
  if (minimum === undefined) return maximum === undefined ? kind : `${kind} up to ${maximum}`;
  return maximum === undefined ? `${kind} of ${minimum} or more` : `${kind} from ${minimum} to ${maximum}`;
}
