/** The messages between the main process and the preload. */
export const CHOOSE_FILE = 'adit:choose-file';
export const CHOOSE_SAVE_PATH = 'adit:choose-save-path';
export const COMMAND = 'adit:command';
export const LISTENING = 'adit:listening';
