import { signal } from "@preact/signals";

/** A message about something that the user just did, such as opening a file. */
export interface Notice {
  tone: "info" | "error";
  text: string;
  /** Further points, one to a line. */
  details?: string[];
  /** Text to show as it is, such as the faulty line of a file. */
  excerpt?: string | undefined;
  /** The sheets of a workbook that can be opened from here. */
  sheets?: { name: string; open: () => void }[] | undefined;
}

export const notice = signal<Notice | undefined>(undefined);
