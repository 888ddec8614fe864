/** A hash of the engine's code and tables, set by the build. */
declare const ENGINE_VERSION: string;
declare const APP_VERSION: string;
