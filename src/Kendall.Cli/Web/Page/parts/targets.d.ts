// The server writes targets.js from the library's table of targets.
declare const targets: { target: string; field: string; label: string; help: string; isTime: boolean; isFloor: boolean }[];
export default targets;
