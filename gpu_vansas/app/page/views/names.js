// What a clerk would call the readers' columns, units and options. A rare one keeps the reference's name.

import { say } from "../words.js";

const plain = (name) => name.replaceAll("_", " ");

export function columnName(ours) {
  const [name, ...rest] = ours.split(" ");
  const known = {
    id: say("Id"),
    name: say("Name"),
    lat: say("Latitude"),
    lon: say("Longitude"),
    quantity: say("Quantity"),
    deliveries: say("To deliver"),
    product: say("Product"),
    products: say("Product"),
    accepts: say("Products taken"),
    phone: say("Phone"),
    note: say("Note for the driver"),
    kind: say("Kind of place"),
    capacity: say("Capacity"),
    opening_cost: say("Cost of a centre"),
    max_truck: say("Largest truck"),
    window: say("Time to collect"),
    earliest: say("Earliest time"),
    latest: say("Latest time"),
    deliver_by: say("Deliver by"),
    hours: say("Opening hours"),
    opens: say("Opens"),
    closes: say("Closes"),
    service_minutes: say("Minutes at a farm"),
    type: say("Type of truck"),
    plate: say("Truck"),
    count: say("Number of trucks"),
    shift: say("Working hours"),
    driver: say("Driver"),
    day_cost: say("Cost of a day"),
    hour_cost: say("Cost of an hour"),
  };
  return [known[name] ?? plain(name), ...rest].join(" ");
}

export const unitName = (unit) =>
  ({ kg: say("kg"), t: say("tonnes"), min: say("minutes"), minutes: say("minutes"), hours: say("hours") })[unit] ??
  unit;

/** The settings that the page has a box for, each with its name and an example. */
export const settings = () => ({
  date: [say("Date"), "2027-03-31"],
  vehicle_capacity: [say("What a truck carries (kg)"), "5000"],
  centre_capacity: [say("What a centre takes (kg)"), "20000"],
  fuel_price: [say("Price of a litre of fuel"), "32"],
  cost_per_km: [say("Cost of a km"), "4"],
  max_centres: [say("Most centres"), "3"],
  opening_cost: [say("Cost of a centre"), "500"],
  vehicles: [say("Number of trucks"), "4"],
  shift: [say("Working hours"), "6:00-15:00"],
  service_minutes: [say("Minutes at a farm"), "10"],
  days_per_year: [say("Working days in a year"), "300"],
});

export const settingName = (option) => settings()[option]?.[0] ?? plain(option);

export function answerInWords({ option, value }) {
  if (option === "columns") return Object.entries(value).map(columnInWords).join("; ");
  const whole = {
    "decimal point": say("The decimal mark is a point"),
    "decimal comma": say("The decimal mark is a comma"),
    "centre_capacity inf": say("A centre can take any amount"),
    "encoding cp874": say("The text is Thai"),
    "encoding cp1252": say("The text is Western"),
    "times clock": say("Times are by the clock"),
    "times minutes": say("Times are minutes from midnight"),
  };
  const ofOption = {
    ignore: say("Leave out “{}”", value),
    roads: say("Follow the roads in {}", value),
    distances: say("Use the distances in {}", value),
    farms: say("The farms are in “{}”", value),
    distance_unit: say("Distances are in {}", value),
    allow_unserved: say("Farms may be left if the trucks cannot serve them all"),
    trust_distances: say("The positions and distances are right"),
  };
  return whole[`${option} ${value}`] ?? ofOption[option] ?? `${settingName(option)}: ${value}`;
}

function columnInWords([ours, headings]) {
  const [name, unit] = ours.split(":");
  if (unit) return say("“{}” is in {}", headings[0], unitName(unit));
  return headings[0]
    ? say("Read “{}” as: {}", headings.join("”, “"), columnName(name))
    : say("There is no column for: {}", columnName(name));
}
