/** The messages between the main process and the preload. */
export const CHOOSE_FILE = 'adit:choose-file';
export const CHOOSE_SAVE_PATH = 'adit:choose-save-path';
export const COMMAND = 'adit:command';
export const LISTENING = 'adit:listening';
export const SAVE_FILE = 'adit:save-file';
export const SAVE_PDF = 'adit:save-pdf';
export const SET_MENUS = 'adit:set-menus';
