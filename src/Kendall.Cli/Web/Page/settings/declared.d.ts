// The server writes declared.js from the tool's own declarations.

export interface Option {
  kind: 'text' | 'flag' | 'whole' | 'number' | 'time' | 'rate' | 'share' | 'repeated' | 'file';
  help: string;
  choices?: string[];
  keys?: string[];
}

declare const declared: {
  commands: Record<string, Record<string, Option>>;
  targets: { target: string; time?: string; field: string; label: string; help: string; isTime: boolean; isFloor: boolean }[];
  sources: { name: string; about: string; isForecast: boolean }[];
};
export default declared;
