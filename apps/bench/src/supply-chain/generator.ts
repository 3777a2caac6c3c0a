// An illustrative supply chain: a manufacturer's plants, a distributor's depots and a retailer's shops, over four
// weeks.
//
// Regions lie on a ring. Each has one plant, two depots and ten shops, and trades with its neighbours, so the model is
// one connected whole. Products share the plants' hours and the depots' space, and stock joins the weeks. Prices are
// whole numbers and freight goes by zone, so many plans cost exactly the same.

import type { Constraint, Terms, Variable } from "@echelon-lp/kernel";
import type { Level, MultilevelModel } from "@echelon-lp/multilevel";
import { Random } from "../shared/random.js";

/**
 * With `own` accounts each firm counts only what it pays and earns, so it is indifferent to most of the plan, and its
 * optima form a huge face. With `shared` accounts each also bears a tenth of the others' running costs.
 */
export type Accounts = "own" | "shared";

const WEEKS = 4;
const DEPOTS = 2;
const SHOPS = 10;
/** Each depot can buy from this many plants, and each shop from this many depots. */
const SOURCES = 3;
/** Plant hours for a unit, and the price at which each firm sells it. */
const PRODUCTS = [
  { name: "a", hours: 1, prices: [20, 30, 45] },
  { name: "b", hours: 2, prices: [36, 48, 70] },
];
const SHARED_PART = 0.1;
const VARIABLES_PER_REGION = WEEKS * PRODUCTS.length * (1 + (DEPOTS + SHOPS) * (SOURCES + 1) + SHOPS);
const [MANUFACTURER, DISTRIBUTOR, RETAILER] = [0, 1, 2];

/** A three-level model with about this many variables. */
export function supplyChain(variableCount: number, accounts: Accounts, seed = 1): MultilevelModel {
  const regions = Math.max(SOURCES, Math.round(variableCount / VARIABLES_PER_REGION));
  const chain = new Chain(regions, accounts, new Random(seed));
  for (let plant = 0; plant < regions; plant++) chain.addPlant(plant);
  for (let depot = 0; depot < regions * DEPOTS; depot++) chain.addDepot(depot);
  for (let shop = 0; shop < regions * SHOPS; shop++) chain.addShop(shop);
  return {
    name: "An illustrative supply chain",
    levels: chain.levels,
    variables: chain.bounds,
    constraints: chain.rows,
  };
}

/** The balance rows of one site, by week and product: what comes in less what goes out is 0. */
type Site = Terms[][];

class Chain {
  readonly levels: Level[] = ["manufacturer", "distributor", "retailer"].map((name) => ({
    name,
    sense: "max",
    controls: [],
    objective: {},
  }));
  readonly bounds: Record<string, Variable> = {};
  readonly rows: Constraint[] = [];
  private readonly plants: Site[] = [];
  private readonly depots: Site[] = [];

  constructor(
    private readonly regions: number,
    private readonly accounts: Accounts,
    private readonly random: Random,
  ) {}

  addPlant(plant: number): void {
    const site = this.addSite(`plant${plant}`);
    this.plants.push(site);
    const hourlyCost = this.random.integer(8, 12);
    const max = 50 * this.random.integer(14, 26);
    for (let week = 0; week < WEEKS; week++) {
      const terms = newTerms();
      for (const [k, { name, hours }] of PRODUCTS.entries()) {
        const make = this.addVariable(MANUFACTURER, `make_${plant}_${name}${week}`, hourlyCost * hours);
        site[week][k][make] = 1;
        terms[make] = hours;
      }
      this.rows.push({ name: `hours${plant}_${week}`, terms, max });
    }
  }

  addDepot(depot: number): void {
    const site = this.addSite(`depot${depot}`);
    this.depots.push(site);
    for (let zone = 0; zone < SOURCES; zone++) {
      const plant = nearby(Math.floor(depot / DEPOTS), zone, this.regions);
      this.addLane(
        MANUFACTURER,
        `ship_${plant}_${depot}`,
        this.plants[plant],
        site,
        50 * this.random.integer(3, 8),
        zone,
      );
    }
    this.addStock(DISTRIBUTOR, `store_${depot}`, site, 50 * this.random.integer(4, 10));
  }

  addShop(shop: number): void {
    const site = this.addSite(`shop${shop}`);
    for (let zone = 0; zone < SOURCES; zone++) {
      const depot = nearby(Math.floor((shop * DEPOTS) / SHOPS), zone, this.regions * DEPOTS);
      this.addLane(
        DISTRIBUTOR,
        `deliver_${depot}_${shop}`,
        this.depots[depot],
        site,
        10 * this.random.integer(3, 8),
        zone,
      );
    }
    this.addStock(RETAILER, `shelve_${shop}`, site, 10 * this.random.integer(1, 4));
    const markup = this.random.integer(0, 5);
    for (let week = 0; week < WEEKS; week++) {
      for (const [k, { name, prices }] of PRODUCTS.entries()) {
        const sell = this.addVariable(
          RETAILER,
          `sell_${shop}_${name}${week}`,
          1,
          this.random.integer(10, 40) + 5 * week,
        );
        this.earn(RETAILER, sell, prices[RETAILER] + markup);
        site[week][k][sell] = -1;
      }
    }
  }

  /** The seller pays the freight, and the next firm pays the seller. */
  private addLane(seller: number, lane: string, from: Site, to: Site, capacity: number, zone: number): void {
    const freight = this.random.integer(1, 3) + Math.min(zone, 1);
    for (let week = 0; week < WEEKS; week++) {
      for (const [k, { name, prices }] of PRODUCTS.entries()) {
        const flow = this.addVariable(seller, `${lane}_${name}${week}`, freight, capacity);
        this.earn(seller, flow, prices[seller]);
        this.earn(seller + 1, flow, -prices[seller]);
        from[week][k][flow] = -1;
        to[week][k][flow] = 1;
      }
    }
  }

  private addStock(owner: number, place: string, site: Site, max: number): void {
    for (let week = 0; week < WEEKS; week++) {
      const terms = newTerms();
      for (const [k, { name }] of PRODUCTS.entries()) {
        const stock = this.addVariable(owner, `${place}_${name}${week}`, 1);
        site[week][k][stock] = -1;
        if (week + 1 < WEEKS) site[week + 1][k][stock] = 1;
        terms[stock] = 1;
      }
      this.rows.push({ name: `space_${place}_${week}`, terms, max });
    }
  }

  private addSite(site: string): Site {
    return Array.from({ length: WEEKS }, (_, week) =>
      PRODUCTS.map(({ name }) => {
        const terms = newTerms();
        this.rows.push({ name: `${site}_${name}${week}`, terms, min: 0, max: 0 });
        return terms;
      }),
    );
  }

  private addVariable(owner: number, name: string, runningCost: number, max?: number): string {
    this.levels[owner].controls.push(name);
    if (max !== undefined) this.bounds[name] = { max };
    for (let p = 0; p < this.levels.length; p++) {
      if (p === owner) this.earn(p, name, -runningCost);
      else if (this.accounts === "shared") this.earn(p, name, -SHARED_PART * runningCost);
    }
    return name;
  }

  private earn(level: number, variable: string, amount: number): void {
    const { objective } = this.levels[level];
    objective[variable] = (objective[variable] ?? 0) + amount;
  }
}

/** The site at `home`, then the next on the ring, then the one before. */
function nearby(home: number, zone: number, count: number): number {
  return (home + [0, 1, count - 1][zone]) % count;
}

/** Without a prototype, V8 makes no hidden class for each set of names. Those would outweigh the model itself. */
function newTerms(): Terms {
  return Object.create(null);
}
