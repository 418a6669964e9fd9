"""Every choice that tunes the search to a kind of instance or a length of run, each with its reason.

Constants that belong to one move, such as the length of a removed string, stay beside that move.
"""

import math

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import fits_a_table
from gpu_vansas.search.control.settings import WIDEST_TEAM, Settings
from gpu_vansas.search.routing.problem import Problem, has_choice_of_centres, has_day
from gpu_vansas.search.routing.problem.load_scaling import MOST_FULL_LOADS
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.tracks.encoding import ALLOCATION, DECODER_NAMES, INSERTION, NEXT_FIT

# Effort, in steps of annealing.
STEPS_A_FARM = 400  # in one iteration, over all entrants, when no clock sets the pace
BELL_SHARE = 0.5  # of a timed iteration; after it, a thread that would idle ends the other visits
STEPS_A_SECOND = 150_000  # on one thread; a first guess, which the clock then corrects
SLOWER_IN_A_DAY = 5  # a step under a day's rules; a first iteration that is far too long shows no progress meanwhile
SHORTEST_VISIT, SHORTEST_VISIT_A_FARM = 2000, 10  # whichever is less; below that, loading a plan dominates
DEEP_RUN = 3000  # steps a farm; a shorter run cannot mend a graft, a change of centres or a truck too few
# Such a run of 2 iterations ended 0.35% above the best plan, and two plain annealing runs 0.58%.

# The population.
PAPER_TRACKS, PAPER_STEPS = 16, 60  # the paper states neither
FEWEST_TRACKS, MOST_TRACKS = 8, 1 << 20
GENERATION_SHARE = 1 / 15  # of the boxes' effort in one iteration: on a CPU, more is better spent in the boxes
SCANS_A_STEP = 3700  # of a decoder, in the time of one step of annealing
MOST_ISLANDS = 96  # tracks copy only within their island, or one centre set takes over in some twenty generations
HEAD_START = 20  # generations before the race; rough routes stop telling centre sets apart after that
ESTIMATING_HEAD_START = 100  # estimates are cheap, and keep improving for longer
HEAD_START_SHARE = 0.15  # of a time limit, at the most
KEYED_RUN = 1500  # steps a farm on one thread; a shorter run of a large instance has no time to decode keys
GENERATIONS = 3  # in each round that takes newcomers
# Of a time limit: the most for drawing a population and its first generation, and what a suggested size would take.
FIRST_GENERATION_SHARE, SUGGESTED_SHARE = 0.6, 0.3
TRUCKS_A_CENTRE = 1.5  # with fewer, cost turns on how single trucks are filled, which haulage does not see

# The race, by shares of the run.
NEWCOMERS, NEWCOMERS_END = 0.15, 0.3  # of the field; a later newcomer could not catch up
NARROWING, NARROWING_ENDS = 3.0, 0.7  # the first width over the last; those few plans then get all the effort
WIDEST = 96
CROWDING = 1.5  # in units of thermal noise: the handicap for each better plan with the same centres and fleet

# Temperatures and surcharges, in typical legs of a plan. A run cools between two, and is then quenched.
RACE_HEAT = 0.4, 0.09  # any hotter, and noise hides which centres are better; little improves when cooler
LONE_HEAT = 1.0, 0.13  # one large plan has no others to keep it varied
RECOMBINING_HEAT = 0.8, 0.33  # a cooler plan gives the pool little; a short race, or one among depots, stays cool
WINDOWS_HEAT = 4.0, 0.225  # near stops are seldom in turn, so real legs are longer
WEEK_HEAT = 3.5, 0.3  # a change of days moves several visits at once
COLD, QUENCH_STARTS = 0.02, 0.85
# High temperatures favour extra trucks, and a cold plan cannot shed one. So some entrants pay more for each route.
SURCHARGE, SURCHARGE_LEVELS, SURCHARGE_FADES = 3.0, 3, (0.4, 0.6)

# Walking tracks. Depths are steps for each farm, over the whole run.
WALK_DEPTH, WALK_TRACKS = 400, 64  # beside the boxes, with no clock; shallower walks are too rough to rank
WALK_SHARE = 0.7  # of the time, when they share the CPU with the boxes
STEPS_A_MEMBER = 15_000  # in a second, as a first guess for a warp and for a share of a thread
RESHAPING_ENDS = 0.5  # later tracks would be too near copies of each other to be worth their steps
CARD_ENDS = 0.98  # of a time limit, so that the card's last plans arrive
SELECTIONS = 20  # many more would leave one family of plans
MOST_FOUNDERS, MOST_CLUSTERINGS = 32, 4  # distinct first plans, which the host makes
PROPOSALS_END = 0.5  # a later change of centres could not be mended in time
FEEDBACK_STARTS = 0.5  # the boxes' plans are deeper than the walks, and would take over if they joined them sooner
# Overloads help among full centres, and only get in the way among trucks. In levels of `teams.tables`:
FORBIDDING_LEVEL, SETTLING_STARTS = 80, 0.95
RENT_RISE, RENT_ENDS = 0.03, 0.75  # in typical legs; a centre that closes later may not find its successor

# Recombination.
POOLED_TRACKS = 2  # of a card's, each time that it is read
MOST_DIVISIONS = 6  # into regions, each time. Their borders move, so each division gains again
FEWEST_CATCHMENTS, LARGEST_CATCHMENT = 8, 80  # farms; larger ones are seldom met with borders that match
SAMPLES, STEPS_A_SAMPLE = 320, 5  # the most plans that a team gives the pool, and its least steps a farm between them

# Shares of a run with factories, for planning collection first and its haulage afterwards.
COLLECTING, HAULING = 0.08, 0.02
UNBALANCED_SHARE = 0.15  # of a run that pays for balance, to learn what that costs
# Shares of a run with seasons: for each choice of centres for a single season, and for the year that those then give;
# and at the end, for the seasons one by one.
ONE_SEASON_SHARE, ALL_YEAR_SHARE, SEASONS_APART = 0.04, 0.07, 0.45
FREE_SHARE = 0.2  # of a run that keeps something, to learn what that costs

# Large instances.
FEWEST_FARMS_FOR_TEAMS = 700  # below this, a race of whole plans finds better centres than it loses in depth
MOST_ALLOCATED_CENTRES = 60  # more are small enough to drift into place
DEPOTS_HELD = 0.3  # of a run; until rough routes fit tight depots, any further depot would seem to pay

# A large instance without its day's rules. The boxes' plans cost about 6% more, so rules that cost less are repaired.
REVIEW_PERIOD = 8  # timed iterations between tests of whether the rules bind
MOST_REPAIRED, DEAREST_RULES = 0.2, 0.03  # shares of the farms, and of the cost


def is_for_teams(instance: Instance, settings: Settings) -> bool:
    """Large, and the user has asked for nothing that only a race has. Beyond the largest table, boxes cannot run."""
    has_own_boxes = any(not isinstance(box, str) for box in settings.boxes or ())
    names_boxes = bool(settings.boxes) and fits_a_table(instance.is_farm.sum(), len(instance))
    wants_race = settings.follows_paper or settings.admitted or settings.asks_for_keys or has_own_boxes or names_boxes
    # Under rules the boxes hold each full load as a trip, where teams only count them.
    has_many_loads = instance.rules and instance.direct_and_last_loads()[0].sum() > MOST_FULL_LOADS
    return bool(instance.needs_visit.sum() >= FEWEST_FARMS_FOR_TEAMS or has_many_loads) and not wants_race


def recombines(instance: Instance, settings: Settings) -> bool:
    """A plan of many small catchments is right in some places and wrong in others, however long it anneals."""
    centres, farms = instance.planned_centres(), instance.needs_visit.sum()
    return bool(centres >= max(FEWEST_CATCHMENTS, farms / LARGEST_CATCHMENT)) and not settings.follows_paper


def recombinations(is_beside_a_card: bool) -> tuple[tuple[float, ...], float]:
    """When a run recombines, and the most of it that each time takes. A card's teams walk on meanwhile."""
    return ((0.4, 0.55, 0.7, 0.86), 0.12) if is_beside_a_card else ((0.8, 0.93), 0.08)


def allocates_depots(instance: Instance) -> bool:
    """Clusters ignore what depots cost and hold."""
    farms, is_few = instance.needs_visit.sum(), instance.planned_centres() <= MOST_ALLOCATED_CENTRES
    is_large = farms >= FEWEST_FARMS_FOR_TEAMS and 1 < len(instance.sites) < farms / 2
    return bool(is_large and is_few) and pricing_decoder(instance) == ALLOCATION


def uses_keys(problem: Problem, settings: Settings, steps_a_thread: float) -> bool:
    """Decoding takes time in the square of the farms, only proposes centres, and knows no kept or fixed trip."""
    if settings.follows_paper or settings.asks_for_keys:
        return True
    farms = len(problem.suppliers)
    is_worth_it = farms < FEWEST_FARMS_FOR_TEAMS or (
        has_choice_of_centres(problem) and steps_a_thread >= KEYED_RUN * farms
    )
    return is_worth_it and problem.keeping is None and not (problem.rules and problem.rules.has_chains)


def starts_from_clusters(problem: Problem) -> bool:
    """A large day has no teams, and keys would leave whole districts out of any centre's reach."""
    return has_day(problem) and len(problem.suppliers) >= FEWEST_FARMS_FOR_TEAMS and has_choice_of_centres(problem)


def planned_centres(instance: Instance, problem: Problem) -> int:
    """Centres that cost nothing are all worth having."""
    return min(instance.planned_centres(), problem.max_centres) if problem.opening_cost.any() else problem.max_centres


def widest_team(farms: int, routes: int, claims_routes: bool) -> int:
    """A wider team keeps few more changes, since they meet on the same stops, or under rules the same routes."""
    return max(1, min(farms // 3, 8 * routes if claims_routes else farms, WIDEST_TEAM))


def team_on_threads(farms: int, routes: int, threads: int) -> int:
    """A wider team loses more changes, and its threads repeat fewer of each other's steps."""
    return max(12 * threads, min(farms // 50, routes, 128 * (threads - 1)))


def usual_team(routes: int) -> int:
    """When no clock sets the pace. A card and a CPU must then agree, so this suits both."""
    return min(16 * (1 + routes // 16), 512)


def useful_depth(farms: int) -> float:
    """On a small instance, a device's steps go to depth up to this, by wider teams, and only then to more tracks."""
    return 1600 * max(farms / 100, 1) ** 1.5


def mean_removed(farms_a_centre: float) -> int:
    """By a team's step. Among many centres, many small steps settle them sooner."""
    return min(max(round(1.7 * math.sqrt(farms_a_centre)), 5), 12)


def most_neighbours(has_rules: bool, is_for_a_day: bool) -> int:
    """Of a farm's neighbours whose routes have room. Under rules, room says less about where it can go."""
    return 32 if is_for_a_day else 12 if has_rules else 6


def centre_moves(farms_a_centre: float) -> int:
    """In a thousand of a team's steps. The more farms a centre has, the longer a move takes and the less it pays."""
    return min(math.ceil(14_000 / farms_a_centre**1.5), 500)


def walk_terms(problem: Problem, progress: float) -> tuple[int, int, int]:
    """The least levels of the penalties for centres and for trucks, and the rise of the rent."""
    has_rent = problem.many_sites and progress < RENT_ENDS
    return (
        FORBIDDING_LEVEL if progress > SETTLING_STARTS else 0,
        FORBIDDING_LEVEL,
        int(RENT_RISE * problem.typical_leg) if has_rent else 0,
    )


def walk_selection(tracks: int, progress: float) -> tuple[int, int, int]:
    """How many tracks lead, how many give way to copies of them, and how many of those copies try other centres."""
    replaced = tracks // 3
    return max(1, tracks // 6), replaced, replaced // 4 if progress < PROPOSALS_END else 0


def race_terms(problem: Problem) -> tuple[float, float]:
    """The run's steps for each plan that starts, and how far one may trail the leader, in units of thermal noise."""
    farms = max(len(problem.suppliers), 10)
    # Among many sites centres drift as a plan anneals, so more plans are worth a start, and a straggler may recover.
    steps, margin = (farms**2, 5.0) if problem.many_sites else (1200 * farms, 2.0)
    # A day's steps are slow, and a shallow plan cannot mend its vehicles' days.
    return 3500 * farms if has_day(problem) else steps, margin


def heat(problem: Problem, fills_pool: bool = False, is_alone: bool = False) -> tuple[float, float]:
    if problem.rules is not None and problem.rules.has_windows:
        return WINDOWS_HEAT
    if problem.rules is not None and problem.rules.has_choice_of_days:
        return WEEK_HEAT
    return RECOMBINING_HEAT if fills_pool else LONE_HEAT if is_alone else RACE_HEAT


def temperature(heat: tuple[float, float], progress: float) -> float:
    return math.exp(np.interp(progress, (0, QUENCH_STARTS, 1), np.log((*heat, COLD))))


def typical_leg(problem: Problem, plan: Solution) -> float:
    """Between a leg to a neighbour and the plan's cost for each farm, which counts the long hauls too."""
    driving = plan.cost - plan.standing - problem.opening_cost[list(plan.centres)].sum()
    driving = min(driving, 2 * (driving - plan.fleet * problem.trip_cost))  # dear trips say nothing about the legs
    near = problem.typical_leg
    return max(1.0, math.sqrt(near * min(driving / len(problem.suppliers), 100 * near)))


def choose_decoder(instance: Instance, settings: Settings) -> int:
    """For the race's keys. Walking tracks come beside those."""
    if settings.decoder and not settings.asks_for_walks:
        return DECODER_NAMES.index(settings.decoder)
    return NEXT_FIT if settings.follows_paper else pricing_decoder(instance)


def pricing_decoder(instance: Instance) -> int:
    """Haulage ranks centres well if they cost something to open, and each takes more than a truck or so."""
    total, sites = instance.quantities.sum(), instance.sites
    if not instance.opening_cost[sites].any():
        return INSERTION
    typical_capacity = np.median(np.minimum(instance.centre_capacity[sites], total))
    has_long_routes = typical_capacity < TRUCKS_A_CENTRE * min(instance.vehicle_capacity, total)
    return INSERTION if has_long_routes else ALLOCATION


def updated_share(keys: int) -> float:
    """Eq. 14 on every key would scramble a good track, so it gets a tenth of them: from 4 to 20, and at most half."""
    return min(max(0.1, 4 / keys), 20 / keys, 0.5)
