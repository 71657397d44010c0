# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---

# %% [markdown]
# # What would it take to have fewer seals?
#
# Some people propose halving the number of harbour seals in British Columbia to help salmon. This
# chapter asks only what that would take: how many seals would have to be killed or given a
# contraceptive, for how long, and what would happen afterwards. Whether salmon would gain is the
# question of the {doc}`last chapter <synthesis>`.

# %% tags=["remove-input"]
from sealsalmon import notebook

notebook.reserve_answer()

# %% [markdown]
# ## The study
#
# {cite:t}`nelson2023` take the model of the {doc}`population chapter <population>` and run it 25
# years into the future under different policies. Their target is 50,000 seals, about half of the
# present number. They take it from a harvest proposal by some stakeholders, and do not derive it
# from what salmon need.
#
# They compare two methods. A *cull* kills a yearly quota of seals, of any age and sex.
# *Contraception* catches females and injects a vaccine that prevents most pregnancies, which the
# study also calls sterilisation. The study concludes that a cull would be faster, easier to steer
# and cheaper, and that contraception alone would take about two decades. It calls its results for
# contraception a best case. The vaccine cut births by about 90% in grey seals, but had not been
# tried on harbour seals.
#
# The paper's supporting tables are missing from the text we worked from, so we compare with the
# same analysis in chapter 4 and appendix C of {cite:t}`nelson2020`.
#
# ## Parameters
#
# The first three settings are the policy. To try a smaller cull together with contraception:
#
# ```
# sealsalmon run control -p kills 5000 -p sterilizations 2500 -o mixed
# ```
#
# To project another population, give its surveys as `surveys_file`, and a `target` to suit it.

# %% tags=["parameters"]
kills = 10_000  # the yearly quota
sterilizations = 0  # females treated a year
target = 50_000  # seals older than pups
order = "together"  # or "cull_first": cull to the target, then only treat
after_target = "trim"  # kill only the excess; or the whole "quota"; or "stop"
efficacy = 0.9  # the fecundity that a treated female loses
model = "base"  # or "alternative", or "logistic"
accounting = "published"  # or "exact"
years = 25  # how long the policy runs
deadline = 15  # find the least effort that reaches the target by this year...
probability = 0.8  # ...in this share of futures
recruitment_sd = 0.075  # size of the yearly luck in pup numbers
autocorrelation = 0.7  # how much of that luck carries over
kill_cost_usd = 375.0  # our choice: half the cost of a treatment
treatment_cost_usd = 750.0  # the study's figure, borrowed from deer
recovery_factor = 1.0  # for Potential Biological Removal
surveys_file = None  # your population: year, abundance
removals_file = None  # its past kills: year, removals
life_table_file = None  # its survival and fecundity by age
runs = 1_000  # futures simulated for each policy
seed = 0

# %%
from dataclasses import replace

import numpy as np

from sealsalmon import control, population
from sealsalmon.control import charts, comparison, inputs, layouts, scenarios, wording
from sealsalmon.notebook import count, counted, percent

run = notebook.start("control", globals())

# %% [markdown]
# ## The data
#
# A projection has no data of its own. It starts from a fitted model of the past, and the study has
# three. None is known exactly, so we simulate many *futures*, or runs. Each has its own plausible
# parameters and its own starting population.

# %% tags=["remove-input"]
own_tables = [
    run.read(table, path) if path else None
    for table, path in zip(
        inputs.TABLES, (surveys_file, removals_file, life_table_file), strict=True
    )
]
refitted = bool(surveys_file or removals_file or life_table_file)
life = population.read_life_table(own_tables[2])
fits = scenarios.fit_models(*own_tables[:2], life) if refitted else {}
run.detail("fit_warnings", {name: list(fit.warnings) for name, fit in fits.items()})
for name, fit in fits.items():
    if name == model:
        for doubt in fit.warnings:
            run.warn(doubt)
    elif not (fit.converged and fit.capacity_identified):
        run.warn(f"The {name} model is shown only for comparison. {fit.warnings[0]}")

if model == "logistic" and {"recruitment_sd", "autocorrelation"} & set(run.changed):
    run.warn(
        "recruitment_sd and autocorrelation do not affect the logistic model, which has no pups."
    )

# Recovery is followed for 60 years after the policy ends.
long_futures = scenarios.futures_by_model(
    fits,
    runs=runs,
    years=max(years + 60, deadline),
    recruitment_sd=recruitment_sd,
    autocorrelation=autocorrelation,
    life=life,
    seed=seed,
)
all_futures = {name: drawn.shortened(years) for name, drawn in long_futures.items()}
futures = all_futures[model]
origin = "yours" if refitted else "printed"

run.table(
    layouts.starting_points(all_futures),
    f"Seals older than pups in {futures.first_year}, when action starts. Unless we say otherwise, "
    f"results are for the {model} model and {runs:,} runs.",
    origin=origin,
    formats=layouts.FORMATS,
)
if refitted:
    run.say(f"""
        This run fits the three models afresh to
        {"your surveys" if surveys_file else "the printed British Columbia surveys"}, with
        {"your past kills" if removals_file else "no past kills"} and
        {"your life table" if life_table_file else "the life table of British Columbia's harbour seals"}.
        Check those fits in the {{doc}}`population chapter <population>`, which takes the same files.
    """)
else:
    run.say("""
        Each run draws its parameters from the printed estimates and standard deviations, and grows
        its own population from 1973. The study does not print how its parameters are correlated, so
        our starting numbers are more spread out than its own interval for 2018, which is about 10%
        either way.
    """)

# %% [markdown]
# ## The model
#
# Each year managers look at the number of seals older than pups, $N_t$. If it is above the target,
# they act. The seals then die, age and breed as in the population chapter.
#
# ### The cull
#
# A quota of $C_t$ seals becomes a kill rate (the study's eq. 5), which falls equally on every age
# and sex:
#
# $$U_t = C_t / N_t$$
#
# We cap the rate at 90%, as the study does, so no quota can leave a negative number of seals.
#
# ### Contraception
#
# Managers treat $V_t$ females a year, and mark them so that none is treated twice. A treatment
# lasts for life. The treated females, $T_t$, therefore pile up, and dwindle only as they die at the
# usual rate (eq. 4.14 of the thesis, with survival $s$):
#
# $$T_{t+1} = s\,(T_t + V_t)$$
#
# If a share $\phi_t$ of females is treated, and each loses a share $e$ of her fecundity, the year's
# pups are multiplied by $1 - e\,\phi_t$ (its eq. 4.13, which calls the share $p_t$).
# Contraception removes no seal. It works only as old seals die and are not replaced.
#
# ### Good and bad years
#
# Pup numbers are also multiplied by $\exp(\varepsilon_t)$, the luck of the year. A part $\rho$ of
# each year's luck carries over, so good and bad years come in spells:
#
# $$\varepsilon_t = \rho\,\varepsilon_{t-1} + u_t$$
#
# Here $u_t$ is a fresh normal draw. Every policy meets the same futures, with the same luck, so any
# difference between two policies is their own doing.
#
# ### One year by hand
#
# Take the study's base model in 2018, with no luck either way. We kill 10,000 seals and treat 5,000
# females. The array `seals` has a row for each sex, females first, and a column for each age.

# %%
base = population.printed_model("base")
seals = population.replay(base).seals[-1]
older = seals[:, 1:].sum()

kill_rate = 10_000 / older
survivors = seals * (1 - kill_rate) * base.life.survival  # next year's older seals
treated_share = 0.9 * 5_000 / survivors[0].sum()  # 90% of females survive the year
pups_prevented = 0.9 * treated_share  # the vaccine prevents 90% of their pups

# %% tags=["remove-input"]
run.say(f"""
    The kill rate is {percent(kill_rate, 1)}, and the older seals go from {count(older)} to
    {count(survivors.sum())} in one year. The treatments have yet to change that number at all. They
    reach {percent(treated_share, 1)} of the females and prevent {percent(pups_prevented, 1)} of the next
    pups. Notice also that the rate falls on this year's {count(seals[:, 0].sum())} pups, so
    {count(kill_rate * seals.sum())} seals die for a quota of 10,000.
""")

# %% [markdown]
# ```{admonition} Where the study leaves us to choose
# :class: misprint
# The study does not spell out these rules. We chose them because they come closest to its tables,
# and call them the *published* conventions.
#
# - The starting year is year 1, so "year 8" in a table comes after seven years of action.
# - Pups die on top of the quota, as above, and the cull never takes a treated female. Setting
#   `accounting` to `"exact"` mends both.
# - Once the target has been reached, managers kill only the seals in excess of it.
# - In the logistic model, a treatment slows growth only in the year that it is given.
# ```
#
# The library does the same sums for every year of every future.

# %%
policy = control.Policy(kills, sterilizations, target, order, after_target, efficacy)
result = control.project(policy, futures, accounting)

# %% [markdown]
# ## Results

# %% tags=["remove-input"]
prices = kill_cost_usd, treatment_cost_usd
for caution in wording.cautions(result):
    run.warn(caution)
run.say(wording.arrival(result))
if not run.changed:
    cell = scenarios.only(comparison.against_tables(), [policy], model).iloc[0]
    run.say(f"""
        Counting the start as year 1, our median is year {cell["years"]:.0f} and the study's is year
        {cell["years_printed"]:.0f}.
    """)
run.figure(
    charts.projection(result),
    f"{wording.label(policy)}{' a year' if kills or sterilizations else ''}. Lines are medians of "
    "the runs, and the band holds 95% of them. Pups are not part of the total or of the target.",
    alt="Projected seals by year with a shaded band, beside no action and a dashed target line.",
    origin=origin,
)
run.say(wording.afterwards(result))
run.say(wording.toll(result, prices))
run.save("projection", result.by_year())
run.save("no_action", result.no_action.by_year())

# %% [markdown]
# ### Other policies
#
# The study tries five quotas with five levels of contraception, under each of its three models. We
# do the same, scaling the efforts to the size of the population.

# %%
step = scenarios.step_for(futures)  # 2,500 seals for British Columbia
grid = scenarios.policies(policy, scenarios.GRID, step)
outcomes, paths = scenarios.run_all([*grid, policy], all_futures, accounting)

# %% tags=["remove-input"]
run.save("years_to_target", outcomes)
in_turn = " Here treatments begin only once the target is reached." if order == "cull_first" else ""
run.figure(
    charts.nine_policies(
        scenarios.only(paths, scenarios.policies(policy, scenarios.NINE, step), model), target
    ),
    "Nine yearly efforts, after Figure 4 of the study: three culls, three levels of contraception "
    "and three mixtures. Compare how soon each line starts to fall, and whether it stops at the "
    "target." + in_turn,
    alt="Nine small panels of projected seals by year, each with a band and a dashed target line.",
    origin=origin,
)

# %% [markdown]
# The two methods work on different clocks. A cull shows in the next count, and its direct effect
# ends when it does. Contraception takes years to show, and treated females stay treated after
# managers have stopped. So it can carry the population well past the target, which is called
# *overshoot*.

# %% tags=["remove-input"]
between, _ = scenarios.run_all(
    scenarios.policies(policy, scenarios.BETWEEN, step), {model: futures}, accounting
)
run.figure(
    charts.years_by_effort(scenarios.only(outcomes, grid, model), between, years + 1),
    "The median year in which each effort reaches the target, after Figure 5 of the study. The "
    "start is year 1. Where the lines run together, adding contraception to the cull saves no time."
    + in_turn,
    alt="Years to the target against seals killed a year, one line for each level of contraception.",
    origin=origin,
)
run.figure(
    charts.explorer(scenarios.only(paths, grid), target, step, model),
    "Try the 25 policies under each of the three models. The band holds 95% of the runs." + in_turn,
    alt="Projected seals by year, with controls for the kills, the treatments and the model.",
    origin=origin,
)

# %% [markdown]
# ### Animals, prey and money
#
# Speed is only one measure. The table adds up what four kinds of policy do: a cull, contraception,
# both at once, and a cull followed by contraception.

# %% tags=["remove-input"]
methods = [*scenarios.methods(policy, step), policy]
ledger = layouts.ledger([control.project(each, futures, accounting) for each in methods], *prices)
run.save("policies", ledger)
run.table(
    layouts.methods(ledger),
    f"Medians over {counted(years, 'year')}. Prey need is the change from the first year to the last. "
    "Seals killed, females treated and cost are totals.",
    origin=origin,
    formats=layouts.FORMATS,
)
run.say(f"""
    The costs are the weakest numbers here. We use US\\${kill_cost_usd:,.0f} a kill and
    US\\${treatment_cost_usd:,.0f} a treatment. The study's only price, US\\$750 a treatment, comes
    from work on deer, where a kill cost less than half as much. It expects catching seals to add
    a great deal to that, so our totals may well be too kind to contraception. Prey need uses
    the daily rations of {{cite:t}}`laake2002` and leaves out pups.
""")

# %% [markdown]
# Pups matter beyond the count. As the study reports, harbour seals are the favourite prey of
# mammal-eating killer whales, which seem to prefer young ones. A culled population has room to breed, while a treated
# one of the same size bears fewer pups.
#
# ### The least effort that meets a deadline
#
# The rest of the results go beyond the study. A median says what happens in half of the futures,
# and a manager may want better odds. So we turn the question round, and search each future for the
# smallest effort that reaches the target in time.

# %%
alone = control.Policy(target=target, efficacy=efficacy)
goal = {"deadline": deadline, "probability": probability, "accounting": accounting}
efforts = {
    name: control.least_effort(alone, long_futures[model], vary=method, **goal)
    for name, method in [("Cull", "kills"), ("Contraception", "sterilizations")]
}

# %% tags=["remove-input"]
reference = control.potential_biological_removal(futures.abundance, recovery_factor=recovery_factor)
due = futures.first_year + deadline - 1
run.say(wording.least(efforts, due, probability))
run.figure(
    charts.chance_by_effort(efforts, reference),
    f"The chance of reaching the target by {due}, with each method alone. A line that levels off "
    "below 100% shows futures in which no effort is enough.",
    alt="The chance of success against yearly effort for each method, with a dashed reference line.",
    origin=origin,
)
run.say(rf"""
    The dashed line is *Potential Biological Removal*, the yardstick of United States law for how
    many marine mammals people may kill while a population stays healthy:

    $$\text{{PBR}} = N_{{\min}} \times \tfrac{{1}}{{2}} R_{{\max}} \times F_r$$

    For the cautious estimate $N_{{\min}}$ we take the 20th percentile of the starting population.
    $R_{{\max}}$ is the growth rate of a small population, by default 0.12 for seals. The recovery
    factor $F_r$ lies between 0.1 and 1, and we use {recovery_factor:g}.
    {wording.against_reference(policy, reference, efforts["Cull"].amount)} The rule does not bind
    Canada, and is meant to prevent a large decline. We show it only for scale.
""")

# %% [markdown]
# ### If managers stop
#
# Suppose that action ends for good once the target is reached, or when the policy's time is up.
# Perhaps the money has run out, or killer whales are suffering. How soon can it be undone?

# %%
stopped = {
    wording.label(each): control.project(
        replace(each, after_target="stop", action_years=years),
        long_futures[model],
        accounting,
    )
    for each in methods[:2]
}

# %% tags=["remove-input"]
if (kills or sterilizations) and order == "together":
    once = replace(policy, after_target="stop", action_years=years)
    stopped[wording.label(once)] = control.project(once, long_futures[model], accounting)
run.figure(
    charts.recovery(stopped),
    "Seals as a share of the number with no action, when action stops at the target. Lines are "
    "medians; the legend gives the yearly effort.",
    alt="One line for each policy, showing seals by year as a share of those with no action.",
    origin=origin,
)
run.say(wording.recoveries(stopped))

# %% [markdown]
# Recovery cuts both ways. An effect that fades quickly is easy to reverse, and has to be paid for
# again and again.
#
# ## Ours against the study's
#
# The central result of the study is its table of years to the target. We rebuild all of it.

# %% tags=["remove-input"]
run.figure(
    charts.against_table(comparison.against_tables()),
    "Our median years to the target for the 75 scenarios of Table C6 of the thesis, always at the "
    "study's settings. The printed value is in brackets where it differs. A dash means that the "
    "target is not reached.",
    alt="Three grids of five quotas by five levels of contraception. Most cells match the study.",
    origin="printed",
)
run.say(wording.agreement_on_years())
run.say(wording.agreement_after_target())
run.scorecard()

# %% [markdown]
# ## What the result hangs on
#
# ### How the seals are counted
#
# The published conventions make a cull look faster, since pups die on top of the quota. They help a
# mixed policy too, since the cull spares every treated female. But they are hard on contraception
# alone. They spread the treated share evenly over all ages, although after some years the untreated
# females are mostly too young to breed. Exact accounting counts pups towards the quota, and follows
# treated females by age.

# %% tags=["remove-input"]
accountings = layouts.both_accountings(methods, futures)
run.save("accounting", accountings)
run.table(
    layouts.side_by_side(accountings),
    "The year at the target, and the totals killed and treated, under each way of counting."
    + (" The logistic model has no ages, so the two agree." if model == "logistic" else ""),
    origin=origin,
)

# %% [markdown]
# ### Which model is right
#
# A population can replace only so many seals a year. A quota well above that limit brings any of
# the models down at a similar pace. A quota near it makes the answer depend on the model, and on luck.

# %% tags=["remove-input"]
run.table(
    layouts.by_model(scenarios.only(outcomes, [policy])),
    f"This run's policy under each model: the median year at the target, the chance of reaching it "
    f"by {result.years[-1]}, and the seals in that year.",
    origin=origin,
    formats=layouts.FORMATS,
)

# %% [markdown]
# The study distrusts the logistic model, above all for contraception. Near its capacity that model has no
# growth to slow, so treatments do almost nothing. In our reading it also forgets them after a year.
#
# ### What all three assume
#
# - **Perfect management.** Managers know the true number every year and meet every quota. In fact
#   the last three {doc}`surveys <surveys>` of British Columbia came five and six years apart.
#   Hunted seals may grow wary, and untreated females will get harder to find.
# - **A closed, well-mixed population.** Action in one inlet counts as action everywhere, and no
#   seals cross the border. The study expects that few do.
# - **An unchanging sea.** Food, disease and killer whales stay as they were in the fitted years.
# - **That only numbers matter.** Animal welfare, the law, hunting by First Nations and effects on
#   other species are outside the model, though the study discusses them.

# %% tags=["remove-input"]
outcome = scenarios.only(outcomes, [policy], model).iloc[0]
run.headline(
    years_to_target=outcome["years"],
    years_to_target_low=outcome["years_low"],
    years_to_target_high=outcome["years_high"],
    chance_of_target=outcome["chance"],
    final_abundance=outcome["final_abundance"],
    killed=outcome["killed"],
    treated=outcome["treated"],
    cost_usd=np.median(result.cost_usd(*prices)),
    least_kills=efforts["Cull"].amount,
    least_sterilizations=efforts["Contraception"].amount,
    potential_biological_removal=reference,
)
run.finish(
    f"{wording.arrival(result)} {wording.other_accounting(result, accounting)} "
    f"{wording.toll(result)}\n\n{wording.least(efforts, due, probability)} "
    "All this assumes that managers know the number of seals every year and meet every quota.",
    summary=wording.summary(result),
)

# %% [markdown]
# ## Exercises
#
# The exercises use the study's base model and target, whatever this run's settings.
#
# ```{exercise} Easy: twice the quota
# :label: control-twice-the-quota
# Compare quotas of 7,500 and 15,000. Does twice the quota take half the time? Which kills more
# seals on the way to the target?
# ```

# %% [markdown]
# ```{solution-start} control-twice-the-quota
# :class: dropdown
# ```

# %%
province = control.draw_futures("base", runs=500)
quotas = [control.Policy(quota, after_target="stop") for quota in (7_500, 15_000)]
slow, fast = control.compare_policies(quotas, province).itertuples()

# %% tags=["remove-input"]
run.say(f"""
    The smaller quota needs {slow.years - 1:.0f} years of culling and the larger {fast.years - 1:.0f},
    which is less than half. The slow cull kills {count(slow.killed)} seals and the fast one
    {count(fast.killed)}. A thinned population breeds faster, so a slow cull spends much of its
    quota on replacements.
""")

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Easy: a weaker vaccine
# :label: control-weaker-vaccine
# The study's 90% comes from grey seals. With 7,500 treatments a year, what is the chance of reaching the
# target in 25 years if the vaccine prevents 70% of births, or 50%?
# ```

# %% [markdown]
# ```{solution-start} control-weaker-vaccine
# :class: dropdown
# ```

# %%
vaccines = [control.Policy(0, 7_500, efficacy=share) for share in (0.9, 0.7, 0.5)]
strong, middling, weak = control.compare_policies(vaccines, province).itertuples()

# %% tags=["remove-input"]
run.say(f"""
    The chance is {percent(strong.chance)} with the study's vaccine, {percent(middling.chance)} if it
    prevents 70% of births, and {percent(weak.chance, 0)} if it prevents half. The weakest leaves about
    {count(weak.final_abundance)} seals. Crowding already holds births well below what females can
    bear. As numbers fall that brake comes off, and makes up for much of a weak vaccine.
""")

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Medium: how many kills does a treatment save?
# :label: control-trade
# Find the least quota that reaches the target by year 15 in 80% of futures, first with no
# contraception and then with 2,500 treatments a year. How many kills does each treatment replace?
# Is the answer the same under exact accounting?
# ```

# %% [markdown]
# ```{solution-start} control-trade
# :class: dropdown
# ```

# %%
saved = {}
for way in ("published", "exact"):
    without, with_vaccine = (
        control.least_effort(each, province, deadline=15, accounting=way).amount
        for each in (control.Policy(), control.Policy(sterilizations=2_500))
    )
    saved[way] = (without - with_vaccine) / 2_500

# %% tags=["remove-input"]
run.say(f"""
    Each treatment takes {saved["published"]:.2f} seals off the quota under the published
    conventions, and {saved["exact"]:.2f} under exact accounting. So on this deadline, treating a
    female does about as much as killing a seal chosen at random. Try a deadline of 6, when treated
    females have had less time to go without pups.
""")

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Hard: the most that the population can replace
# :label: control-sustainable
# With a target of zero, managers kill the quota every year. Under exact accounting, find the
# largest quota that the typical future can bear for 200 years without collapsing. How does it
# compare with Potential Biological Removal?
# ```

# %% [markdown]
# ```{solution-start} control-sustainable
# :class: dropdown
# ```

# %%
centuries = control.draw_futures("base", runs=100, years=200)
borne = 0
for quota in range(4_000, 8_001, 250):
    hunted = control.project(control.Policy(quota, target=0), centuries, "exact")
    if np.median(hunted.abundance[:, -1]) < 10_000:
        break
    borne = quota
yardstick = control.potential_biological_removal(centuries.abundance)

# %% tags=["remove-input"]
run.say(f"""
    The typical future bears about {borne:,} kills a year, and Potential Biological Removal with a
    recovery factor of 1 is {count(yardstick, 2)}. So the rule's figure is
    {"above" if yardstick > borne else "close to"} what this model can bear as a fixed quota.
    One reason is that its default growth rate of 0.12 exceeds the
    {base.life.growth_rate:.3f} that this life table allows.
    But the rule is not a fixed quota. It is worked out afresh, and falls as the seals do.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ## References
#
# ```{bibliography}
# :filter: docname in docnames
# ```
