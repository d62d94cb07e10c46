/** The page's calls to the main process. */
export const CALL_CHANNEL = 'tauscope:call';
/** The main process's events for the page. */
export const EVENT_CHANNEL = 'tauscope:event';
