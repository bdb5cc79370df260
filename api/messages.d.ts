// What passes between the module and its worker.

import type { Problem } from "./hemoplan.js";

export interface Call {
  command: "check" | "solve" | "front" | "simulate" | "morning" | "schedule" | "track";
  case: unknown;
  options: Record<string, unknown>;
  avoidsMinilp: boolean;
}

export type Reply =
  | { result: unknown }
  | { message: string; problems: Problem[]; isBadInput: boolean }
  | { crash: string };

export type Message = { progress: number } | { warning: string } | { reply: Reply };
