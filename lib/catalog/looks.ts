/** Colours are chosen by eye to suit each sheet's description of its glass. No sheet gives them. */
export interface Colours {
  readonly glass: string;
  readonly dot: string;
}

export interface Look {
  readonly description: string;
  /** With the backlight on, and off. A transmissive glass has next to no contrast without it. */
  readonly lit: Colours;
  readonly dark: Colours;
  readonly board: string;
}

const GREEN_BOARD = "#17693b";

export const LOOKS = {
  "yellow-green": {
    description: "STN yellow-green, positive, transflective",
    lit: { glass: "#a9cf2f", dot: "#17290c" },
    dark: { glass: "#76853f", dot: "#1b2614" },
    board: GREEN_BOARD,
  },
  blue: {
    description: "STN blue, negative, transmissive",
    lit: { glass: "#1f48e0", dot: "#f0f5ff" },
    dark: { glass: "#0b1242", dot: "#141d54" },
    board: GREEN_BOARD,
  },
  grey: {
    description: "STN grey, positive, transflective",
    lit: { glass: "#d3dfdd", dot: "#1a2350" },
    dark: { glass: "#8e9b93", dot: "#1e2645" },
    board: GREEN_BOARD,
  },
  black: {
    description: "VA black, negative, transmissive",
    lit: { glass: "#090a10", dot: "#fbfcff" },
    dark: { glass: "#050506", dot: "#111216" },
    board: GREEN_BOARD,
  },
  amber: {
    description: "FSTN amber, positive, transflective",
    lit: { glass: "#ffab26", dot: "#2e1600" },
    dark: { glass: "#94907c", dot: "#232018" },
    board: GREEN_BOARD,
  },
  red: {
    description: "FSTN red on black, negative, transmissive",
    lit: { glass: "#1c0405", dot: "#ff3b2c" },
    dark: { glass: "#090505", dot: "#170c0c" },
    board: GREEN_BOARD,
  },
} satisfies Record<string, Look>;

export type Colour = keyof typeof LOOKS;
