# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---

# %% [markdown]
# # Did Chinook productivity fall where seals rose?
#
# If seals eat many young salmon, each spawning fish should leave fewer offspring in the years and
# places that have more seals. We look for that pattern in several decades of salmon returns. Then we
# ask whether something other than seals could have drawn it.

# %% tags=["remove-input"]
from sealsalmon import notebook

notebook.reserve_answer()

# %% [markdown]
# ## The study
#
# Chapter 2 of {cite:t}`nelson2020` follows 20 stocks of wild autumn Chinook in British Columbia and
# Washington, over brood years 1972 to 2008. A *stock* is one river's population, and a *brood* is
# all the offspring of one year's spawning. The study relates each brood's success to the density of
# seals, and to the number of hatchery fish released, in the year that it went to sea.
#
# It finds a clear negative link with seals in 14 of the 20 stocks, and with hatcheries in none. It
# associates the rise in seals since 1970 with an average fall of 74% in sustainable yield. Unlike
# {doc}`the predation model <predation>`, this needs no diet samples, and counts only losses that last
# until the fish are old enough to catch. Its weakness, as the study says, is that it is a correlation.
#
# ## Parameters
#
# The defaults are the study's best model and its comparison of 48 models. To fit your own stocks,
# or to compare all 144 models, rerun the chapter:
#
# ```
# sealsalmon data template productivity -o inputs
# sealsalmon run productivity -p stocks_file inputs/stocks.csv \
#     -p covariates_file inputs/covariates.csv -p models 144 -o my-stocks
# ```

# %% tags=["parameters"]
stocks_file = None  # stock, brood_year, spawners, recruits; region and coordinates
covariates_file = None  # region, year, seal_density (per km), hatchery_releases
source = "auto"  # public or simulated stocks, if you give none
lag_years = 1  # from spawning to entering the sea
first_brood_year = None  # leave out earlier broods
last_brood_year = None  # leave out later broods
alpha_prior = "independent"  # or "exchangeable", or "spatial"
seal_prior = "exchangeable"
hatchery_prior = "exchangeable"  # "none" leaves hatcheries out
errors = "ar1"  # or "by_stock", or "common"
models = 48  # how many to rank: 4, 48 or 144
recruits_at = "age_2"  # or "adult"; matters only for yields
draws = 500  # from each of 8 chains
simulations = 100  # data sets for each decline without seals
seed = 0

# %%
from dataclasses import asdict, replace

import numpy as np
import pandas as pd

from sealsalmon import productivity
from sealsalmon.productivity import Model, examples, inputs, yields
from sealsalmon.productivity.page import charts
from sealsalmon.productivity.study import sources

run = notebook.start("productivity", globals())

# %% [markdown]
# ## The data
#
# Each brood needs two numbers: the *spawners* that produced it, and its *recruits*, the offspring
# that would have come back had nobody fished. The study does not print its series, so we cannot
# refit them. Its seal density is a region's seals, estimated as in {doc}`the surveys chapter <surveys>`,
# divided by its length of shoreline.

# %%
if stocks_file:
    origin, stocks, covariates = "yours", run.read(inputs.STOCKS, stocks_file), None
elif run.use_public(*sources.DATASETS):
    origin, (stocks, covariates) = "public", productivity.public_tables()
else:
    simulated = productivity.simulate_stocks()
    origin, stocks, covariates = "simulated", simulated.stocks, simulated.covariates
if covariates_file:
    covariates = run.read(inputs.COVARIATES, covariates_file)

span = {"first_brood_year": first_brood_year, "last_brood_year": last_brood_year}
data = productivity.prepare_stocks(stocks, covariates, lag_years=lag_years, **span)
has_seals = data.has("seals")

# %% tags=["remove-input"]
from sealsalmon.notebook import counted, listing, percent, plain
from sealsalmon.productivity.page import answer
from sealsalmon.productivity.page.wording import change, change_within, interval, number, verdict_on

origins = (origin, "yours") if covariates_file else origin
stock_count = len(data.names)
kind = {"public": "Chinook ", "simulated": "simulated ", "yours": ""}[origin]
these_stocks = counted(stock_count, f"{kind}stock")
years = f"{data.broods['brood_year'].min()} to {data.broods['brood_year'].max()}"
# Figures with a panel for each stock show the longest series only.
shown = data.by_stock.nlargest(24, "broods").sort_index()["stock"]
only_longest = f" Only the {len(shown)} longest series are drawn." if stock_count > 24 else ""

if origin == "public":
    run.say(f"""
    **Public data stand in for the study's series**, for 16 of its 20 stocks. We lack Puntledge,
    Quinsam, Big Qualicum and Chilliwack. We rebuild 13 from the Pacific Salmon Commission's spawner
    counts and tag returns, with some neighbouring rivers sharing one tagged stock. Catch rates and
    ages from a handful of tags are wild, so we require {sources.FEWEST_TAGS} tagged spawners. We
    added that rule after seeing the data, and give the result with and without it.

    Skokomish, Nisqually and Elwha come from a compilation by Fisheries and Oceans Canada. Their
    spawners include strays from hatcheries and their recruits do not, so more straying looks like
    lower productivity.
    """)
    if not covariates_file:
        run.say("""
        Seals and releases come from {cite:t}`kendall2025`, whose seal densities for 2008 match the
        study's. Juan de Fuca takes Puget Sound's releases, and the coast's may cover more than
        Washington.
        """)
elif origin == "simulated":
    run.say(f"""
    **These stocks are simulated, and say nothing about real salmon.** They have the study's numbers
    of broods, years and regions, under made-up names. We planted a mean seal effect of
    {number(simulated.truth["seal_effect"].mean())}, the study's estimate, and no other decline. So
    this run shows what the method does when seals really are the cause.
    """)
run.say(f"""
We have {counted(len(data.broods), "usable brood")} from {these_stocks}, spawned from {years}.
""")
for note in data.notes:
    run.warn(note)
if not has_seals:
    run.warn(
        "There are no changing seal densities, so this run estimates no seal effect. "
        "Give a covariates_file with a seal_density column to get one."
    )
idle = {
    "source": stocks_file,
    "lag_years": data.covariates.empty,
    "seal_prior": not has_seals,
    "hatchery_prior": not data.has("hatchery"),
}
if ignored := [name for name in run.changed if idle.get(name)]:
    run.warn(f"With these data, setting {listing(ignored)} changes nothing.")

run.save("broods", data.broods)
run.save("left_out", data.left_out)
if len(data.left_out):
    run.warn(
        f"We left out {counted(len(data.left_out), 'brood')} that no model can use. "
        "The table left_out.csv gives the stock, year and reason."
    )
    left_out = data.left_out.groupby(["stock", "reason"], sort=False, as_index=False).agg(
        years=("brood_year", lambda broods: ", ".join(map(str, broods)))
    )
    run.table(
        left_out.set_axis(["Stock", "Reason", "Brood years"], axis=1),
        "Broods that we left out. Zero has no logarithm, and we never fill in a value.",
        origin=origins,
    )
if len(data.covariates):
    regions = data.covariates["region"].unique()
    run.figure(
        charts.covariates(data.covariates[data.covariates["region"].isin(regions[:8])]),
        "What young salmon met at sea, after the study's Figure 2.2. A series that moves one way "
        "for decades is hard to tell from anything else that did."
        + (" Only the first 8 regions are drawn." if len(regions) > 8 else ""),
        alt="Line charts of the covariates by year, with one line for each region.",
        origin="yours" if covariates_file else origin,
    )

# %% [markdown]
# ### From returning fish to recruits
#
# Nobody counts recruits. A brood comes home over several years, so the study adds up its share $f$ of
# each year's spawners $S$, at each age $a$, to get the adults $A$. It then puts back the share $U$
# that was caught. These are its equations 2.1 and 2.2, where $A$ is called $N$ and $f$ is $p$:
#
# $$A_t = \sum_a S_{t+a}\, f_{a,\,t+a}, \qquad R_t = \frac{A_t}{1 - U_t}.$$
#
# Here is a made-up brood from 2000. The library's `reconstruct_cohorts` does whole series.

# %%
spawners_2003_to_2005 = np.array([4000, 5000, 3000])
share_from_this_brood = np.array([0.2, 0.6, 0.2])
returns = spawners_2003_to_2005 @ share_from_this_brood
recruits = returns / (1 - 0.45)
print(f"{returns:,.0f} returned. With 45% caught, {recruits:,.0f} recruits.")

# %% [markdown]
# ## The model
#
# ### One stock, by least squares
#
# The Ricker model says that recruits per spawner fall as a river gets more crowded. Taking
# logarithms makes it a straight line, to which the study adds seals and hatchery releases (its
# equation 2.5):
#
# $$\begin{aligned} \ln \frac{R_t}{S_t} = {} & \alpha - \beta S_t + q\, \text{Seal}_{t+1} \\
# & + h\, \text{Hatch}_{t+1} + \varepsilon_t. \end{aligned}$$
#
# Here $\alpha$ is *productivity*, the log of recruits per spawner in an empty river, and $\beta$ is
# the cost of crowding. The *seal effect* $q$ is the change for 10 more seals per km (the Strait of
# Georgia had 12.7 in 2008), so $q = -1$ multiplies recruits by $e^{-1} = 0.37$.
# The *hatchery effect* $h$ is the change for 10 million more
# fish released. Both act as the young reach the sea, `lag_years` after spawning (one, in the
# study). Leaving hatcheries aside for now, one stock is an ordinary regression.

# %%
longest = data.by_stock.nlargest(1, "broods")["stock"].item()
one = data.broods[data.broods["stock"] == longest]

columns = [np.ones(len(one)), -one["spawners"]]
if has_seals:
    columns.append(one["seal_density"] / 10)
line, *_ = np.linalg.lstsq(np.column_stack(columns), one["log_ratio"])

# %% tags=["remove-input"]
fitted = f"$\\alpha$ = {number(line[0])}" + (f" and $q$ = {number(line[2])}" if has_seals else "")
alone = ""
if has_seals and stock_count > 1:
    slopes = productivity.least_squares(data, Model(hatchery=None, seals="independent"))["seals"]
    alone = (
        f"Fitted one at a time, the stocks give seal effects from {number(slopes.min())} "
        f"to {number(slopes.max())}. Part of that spread is noise."
    )
run.say(f"The longest series is {plain(longest)}, where least squares gives {fitted}. {alone}")
run.figure(
    charts.one_stock(one, line),
    f"Recruits against spawners for {plain(longest)}. Each point is a brood. "
    + (
        "The two curves are the fit at the lowest and the highest seal density, and the gap between "
        "them is the seal effect."
        if has_seals
        else "The curve is the fitted Ricker model."
    ),
    alt="A scatter plot of recruits against spawners, with the fitted Ricker curve.",
    origin=origins,
)

# %% [markdown]
# ### Many stocks, pooled
#
# A few dozen noisy broods cannot pin down four coefficients. But stocks that share a sea probably
# respond alike, and a Bayesian *prior* can say so. The study tries three priors on each of $\alpha$,
# $q$ and $h$.
#
# - **Independent.** Each stock $i$ stands alone.
# - **Exchangeable** (EXH). The stocks come from one distribution, $q_i \sim \text{Normal}(\mu,
#   \tau^2)$, whose mean and spread are estimated too. Poorly known stocks are pulled towards the
#   mean.
# - **Spatial** (CAR, for conditional autoregressive). Each stock is pulled towards its neighbours,
#   with weights that fall with the distance $d$ between river mouths (equations 2.6 and 2.7):
#
# $$q_i \sim \text{Normal}\!\left(\frac{\sum_j \varphi_{ij}\, q_j}{\sum_j \varphi_{ij}},\;
# \frac{\tau^2}{\sum_j \varphi_{ij}}\right),$$
#
# where $\varphi_{ij} = e^{-\omega d_{ij}}$. Either covariate can also be left out, which makes
# $3 \times 4 \times 4 = 48$ models. The errors $\varepsilon$ can have one variance, a variance for
# each stock, or a variance and a memory for each stock, so that a poor year tends to follow a poor
# year:
#
# $$\varepsilon_t = \rho\, \varepsilon_{t-1} + \text{Normal}(0, \sigma^2).$$
#
# This last form, called AR(1), starts afresh after a gap in the data. We read these three forms as
# the step from 48 models to the study's 144.
#
# ```{admonition} Where the study leaves us to choose
# :class: note
# It gives no prior for $\rho$, so we take a uniform one from −1 to 1. It does not print its distances
# over water, so we use straight lines, which put the outer coast too close to Puget Sound. The public
# stocks' coordinates come from the Canadian compilation, except for Nanaimo, Lake Washington, Hoko,
# Queets, Quillayute and Hoh. Those six are approximate: a language model supplied them, and they
# have not been checked against a map. Only the spatial models use coordinates.
# ```
#
# ### Fitting
#
# Our sampler draws all the coefficients in one step and the variances in the next, in eight separate
# runs called *chains*. Two numbers say whether to trust it: *R-hat*, which is near 1 when the chains
# agree, and the number of *effective draws*, which discounts draws that repeat their neighbours.

# %%
hatchery = None if hatchery_prior == "none" else hatchery_prior
asked = Model(alpha=alpha_prior, seals=seal_prior, hatchery=hatchery, errors=errors)
model = data.nearest(asked)  # the same model, unless the data cannot support it
fit = productivity.fit_ricker(data, model, draws=draws, seed=seed)

# %% tags=["remove-input"]
fits, checked = {(id(data), model): fit}, {}


def judged(name: str, result: productivity.Fit) -> productivity.Fit:
    convergence = result.convergence
    checked[name] = asdict(convergence) | {
        "converged": convergence.converged,
        "verdict": convergence.verdict,
    }
    run.detail("convergence", checked)
    if not convergence.converged:
        run.warn(f"{name}. {convergence.verdict}")
    return result


def refit(name: str, other: Model, on: productivity.StockData = data) -> productivity.Fit:
    key = (id(on), on.nearest(other))
    if key not in fits:
        fits[key] = judged(name, productivity.fit_ricker(on, key[1], draws=draws, seed=seed))
    return fits[key]


judged("Main model", fit)
forms = answer.ERROR_FORMS
if model == Model():
    about = "It is the one that the study ranks first."
elif model != asked:
    about = f"We cannot fit “{asked.label}” to these data. {data.obstacle(asked)}"
else:
    about = "It is not the one that the study ranks first."
run.say(f"Our main model is “{model.label}”, with {forms[errors]}. {about}")
run.say(f"**{plain(fit.convergence.verdict)}**")

# %% [markdown]
# ### Can the model mimic the data?
#
# We simulate each brood from the fitted model and compare it with the real one. We also check whether
# the predictors move together. The *variance inflation factor* measures that, and the study takes 10
# as the danger line.

# %%
check = productivity.predictive_check(fit, seed=seed)
overlap = productivity.collinearity(fit)

# %% tags=["remove-input"]
run.save("predictions", check.broods)
run.save("collinearity", overlap.replace(np.inf, np.nan))
inflation = overlap.set_index("stock").filter(like="vif_").max(axis=1)
tangled = inflation.index[inflation > 10]
if len(tangled):
    collinear = (
        f"Variance inflation passes 10 in {counted(len(tangled), 'stock')}, {tangled[0]} among them, "
        "so the data there cannot separate the predictors."
    )
    run.warn(collinear)
else:
    collinear = f"The largest variance inflation factor is {inflation.max():.1f}."
run.say(f"""
The 95% predictive intervals hold {percent(check.coverage)} of the broods. Simulated data fit worse
than the real data in {percent(check.p_value)} of draws (the study's equation 2.8). A share near 0%
or 100% would signal trouble, but the test is gentle, because the variances stretch to match almost
any misfit. {plain(collinear)}
""")
run.figure(
    charts.predictions(check.broods[check.broods["stock"].isin(shown)]),
    "Log recruits per spawner (points), with the model's prediction and its 95% interval, after the "
    "study's Figure 2.7. Each panel has its own scale. A run of points on one side of the line is "
    "something that the model misses." + only_longest,
    alt="One small panel for each stock, with points by brood year and a shaded band.",
    origin=origins,
)
run.figure(
    charts.discrepancies(check.discrepancies),
    "Misfit of simulated and real data, one point a draw, after the study's Figure A1. A cloud "
    "that straddles the dashed line passes the test.",
    alt="A cloud of points and a dashed diagonal line.",
    origin=origins,
)

# %% [markdown]
# ## Results
#
# ### The effects
#
# We call an effect *clear* if its 95% credible interval leaves out zero, which is what the study
# calls significant.

# %%
summary = fit.summary()
in_model = [name for name in ("seals", "hatchery") if name in model.terms]
effects = {name: fit.mean_effect(name) for name in in_model}

# %% tags=["remove-input"]
run.save("stocks", summary)
run.headline(stocks=stock_count, broods=len(data.broods), converged=fit.convergence.converged)
mean = "mean " if stock_count > 1 else ""
if has_seals:
    effect = effects["seals"]
    is_clear = effect.high < 0 or effect.low > 0
    clear = int((summary["seal_effect_high"] < 0).sum())
    run.headline(
        seal_effect=effect.mean,
        seal_effect_low=effect.low,
        seal_effect_high=effect.high,
        stocks_clearly_negative=clear,
    )
    tally = (
        f"The estimate is negative in {(summary['seal_effect'] < 0).sum()} of the {stock_count} "
        f"stocks, and clearly so in {clear}."
    )
    run.say(
        f"The {mean}seal effect is {interval(effect)}, which is {verdict_on(effect)}. "
        + tally * (stock_count > 1)
    )
    if origin == "public":
        every_tag = productivity.prepare_stocks(
            productivity.public_tables(fewest_tags=1)[0], covariates, lag_years=lag_years, **span
        )
        unscreened = refit("Every tag used", model, every_tag).mean_effect("seals")
        run.headline(seal_effect_every_tag=unscreened.mean)
        run.say(f"""
        Without our rule of {sources.FEWEST_TAGS} tags, which sets aside
        {counted(len(every_tag.broods) - len(data.broods), "brood")}, the {mean}effect is
        {interval(unscreened)}.
        """)
if "hatchery" in effects:
    run.headline(hatchery_effect=effects["hatchery"].mean)
    run.say(
        f"The {mean}hatchery effect is {interval(effects['hatchery'])}, "
        f"which is {verdict_on(effects['hatchery'])}."
    )

unpooled = replace(
    model, **{name: "independent" for name in ("alpha", "seals", "hatchery") if name in model.terms}
)
if effects:
    summaries = {"Main model": summary}
    if unpooled != model:
        summaries["No pooling"] = refit("No pooling", unpooled).summary()
    run.figure(
        charts.stock_effects({k: rows[rows["stock"].isin(shown)] for k, rows in summaries.items()}),
        "Each stock's effects with 95% intervals, after the study's Figure 2.4. Left of the dashed "
        "line means fewer recruits. "
        + "Compare the two fits to see what pooling does. " * (unpooled != model)
        + "Anything beyond an axis is drawn at its edge."
        + only_longest,
        alt="Points with horizontal intervals, one row for each stock, beside a line at zero.",
        origin=origins,
    )
else:
    run.say("With no covariates in the model, the results are each stock's Ricker parameters.")
    ricker = summary.assign(ratio=np.exp(summary["alpha"]), beta=1000 * summary["beta"])
    headers = {
        "stock": "Stock",
        "alpha": "α",
        "ratio": "Recruits per spawner",
        "beta": "β per 1,000",
    }
    run.table(
        ricker[list(headers)].rename(columns=headers),
        "Productivity and crowding. Recruits per spawner are for an empty river.",
        origin=origins,
        formats={"α": ".2f", "Recruits per spawner": ".1f", "β per 1,000": ".3g"},
    )

shared = {name: fit.draws[f"{name}_mean"] for name in effects if f"{name}_mean" in fit.draws}
reach = ""
if "hatchery" in effects and not data.obstacle(spatial := replace(model, hatchery="spatial")):
    shared["hatchery_decay"] = refit("Spatial hatchery effects", spatial).draws["hatchery_decay"]
    halving_km = np.log(2) / shared["hatchery_decay"].mean()
    reach = (
        " The panel for ω comes from a fit with spatial hatchery effects. At its mean, a "
        f"neighbour's weight halves every {notebook.count(halving_km, 2)} km."
    )
if shared:
    run.figure(
        charts.posteriors(shared),
        "What the data say about the parameters that all stocks share, after the study's Figure A2. "
        f"The priors are flat across these ranges.{reach}",
        alt="Histograms of posterior draws, each with a dashed line at zero.",
        origin=origins,
    )

# %% [markdown]
# ### Which model predicts best?
#
# The study ranks its models by the *deviance information criterion* (DIC): misfit, plus a penalty
# for flexibility called pD. Beside it we give *LOOIC*, which scores how well each brood is predicted
# from all the others, and comes with a standard error. Lower is better for both. With AR(1) errors a
# brood's neighbours help to predict it, so LOOIC is more forgiving of a model that misses a slow
# change.

# %%
if models == 4:
    candidates = [
        replace(model, seals=q, hatchery=h)
        for q in (model.seals, None)
        for h in (model.hatchery, None)
    ]
else:
    candidates = productivity.candidate_models("all" if models == 144 else errors)
possible = [candidate for candidate in candidates if not data.obstacle(candidate)]
ranking = productivity.rank_models(
    data, possible, draws=draws, seed=seed, progress=run.progress("Models")
)

# %% tags=["remove-input"]
run.save("models", ranking)
run.headline(models_ranked=len(ranking), models_converged=int(ranking["converged"].sum()))
best, failed = ranking.iloc[0], int((~ranking["converged"]).sum())
if failed:
    run.warn(f"{failed} of the ranked models did not converge; see models.csv. Raise draws.")
if has_seals:
    run.headline(dic_gain_from_seals=answer.dic_gain_from_seals(ranking))
run.say(answer.on_ranking(ranking, models))

if len(ranking) > 1:
    run.figure(
        charts.ranking(ranking),
        "The models in order of DIC, after the study's Figure 2.3, and their LOOIC in the same "
        "order. Look for a step between the models with seals and those without."
        if has_seals
        else "The models in order of DIC, and their LOOIC in the same order. Lower is better.",
        alt="Two scatter plots of each model's score against its rank.",
        origin=origins,
    )
    top = ranking[(ranking["rank"] <= 5) | ~(ranking["seals"] == "none").duplicated()]
    headers = {"rank": "Rank", "model": "Model", "errors": "Errors", "effective_parameters": "pD"}
    headers |= {"delta_dic": "ΔDIC", "delta_looic": "ΔLOOIC", "delta_looic_se": "Its SE"}
    if models != 144:
        del headers["errors"]
    doubtful = (
        f" For the first model, LOOIC is rough for {counted(best['unreliable_broods'], 'brood')} "
        "with too much sway over the fit (Pareto k over 0.7)."
    )
    run.table(
        top.assign(errors=top["errors"].map(forms))[list(headers)].rename(columns=headers),
        "The leading models"
        + ", with the best that has no seals" * has_seals
        + ". Δ is the distance from the best score."
        + doubtful * bool(best["unreliable_broods"]),
        origin=origins,
        formats=dict.fromkeys(["pD", "ΔDIC", "ΔLOOIC", "Its SE"], ".0f"),
    )

# %% [markdown]
# ### What it would mean for fisheries
#
# The *maximum sustainable yield* (MSY) is the largest catch that a stock can give year after year,
# and UMSY is the harvest rate that takes it. Suppose that at some harvest rate each recruit leaves
# $s$ spawners and $c$ fish in the catch. The stock settles where each spawner just replaces itself,
# which gives
#
# $$\text{yield} = \frac{c}{s} \cdot \frac{\alpha^* + \ln s}{\beta},$$
#
# where $\alpha^*$ is $\alpha$ plus the effects of seals and hatcheries. The study's appendix A.2 gets $s$
# and $c$ by following recruits from age 2 through natural deaths, fishing and maturity. Yield falls
# faster than productivity does, and is gone once a stock cannot replace itself.

# %%
now = productivity.sustainable_yield(fit, recruits_at=recruits_at)
if has_seals:
    since = productivity.yield_change(fit, "seals", recruits_at=recruits_at)

# %% tags=["remove-input"]
run.save("yields", now.replace(np.inf, np.nan))
run.headline(median_umsy=now["umsy"].median())
typical = "the median stock's" if stock_count > 1 else "the stock's"
if unlimited := int(np.isinf(now["msy"]).sum()):
    run.warn(
        f"In {counted(unlimited, 'stock')} the data show no cost of crowding, so yield has no "
        "upper limit and is blank in yields.csv. Treat the best harvest rate there as rough."
    )
spent = int((now["umsy"] == 0).sum())
run.say(
    f"Under the conditions of its last brood, {typical} UMSY is {percent(now['umsy'].median())}. "
    + f"No harvest is sustainable in {counted(spent, 'stock')}. " * (spent > 0)
    + (
        "Like the study, we take recruits as two-year-olds that still face natural deaths. Recruits "
        "rebuilt from returns have already survived those, so our yields may be too low and their "
        "changes too large. Setting `recruits_at` to `adult` leaves the deaths out."
        if recruits_at == "age_2"
        else "This run treats recruits as adults, which face the fishery once and no natural deaths."
    )
)
lost_yield = ""
if has_seals:
    run.save("yield_changes", since.stocks)
    msy, umsy = since.overall.loc["msy"], since.overall.loc["umsy"]
    run.headline(msy_change=msy["mean"], umsy_change=umsy["mean"])
    first_years = since.stocks["first_year"].unique()
    start = first_years[0] if len(first_years) == 1 else "the first year of each series"
    if not is_clear:
        run.say("The seal effect is not clear, so we draw no conclusion about changes in yield.")
    elif np.isfinite(msy[["mean", "median"]]).all():
        lost = change_within(*msy[["median", "median_low", "median_high"]])
        in_yield = f"in {typical} sustainable yield since {start}"
        lost_yield = f"they account for {change(msy['median'])} {in_yield}"
        averaged = (
            f"Averaged over the stocks, as in the study, it is {change(msy['mean'])}, with "
            f"{change(umsy['mean'])} in UMSY."
        )
        if msy["median"] < 0 < msy["mean"]:
            averaged += " A yield can fall only to zero, so a few large rises can turn that mean."
        run.say(
            f"If seals are the cause, they account for {lost} {in_yield}. "
            + averaged * (stock_count > 1)
        )
    else:
        run.say(f"No stock had a sustainable yield at the seal density of {start} to compare with.")

curves = {name: yields.yield_curves(fit, name, recruits_at) for name in effects}
drawn = {name: rows[rows["stock"].isin(shown)] for name, rows in curves.items()}
if drawn:
    run.figure(
        charts.yield_curves(drawn),
        "Best harvest rate and yield as a covariate runs from zero to the highest that each stock "
        "met, after the study's Figure 2.6. Grey lines are stocks and the thick line is their mean."
        + only_longest,
        alt="Panels of thin grey lines, one for each stock, with a thick line for their mean.",
        origin=origins,
    )
if len(drawn) == 2:
    surfaces = yields.harvest_surfaces(fit, recruits_at)
    run.figure(
        charts.harvest_surfaces(surfaces[surfaces["stock"].isin(shown)]),
        "MSY against seals and releases, each as a share of the stock's highest. Colour that "
        "changes from left to right is a seal effect, and from bottom to top a hatchery effect. We "
        "follow what the study's text says of its Figure 2.5, whose caption we lack. The menu "
        "switches to the best harvest rate, after its Figure A3." + only_longest,
        alt="One small heat map for each stock, with seals across and releases up, and a menu.",
        origin=origins,
    )
if has_seals and drawn["seals"]["umsy"].any():
    fishable = drawn["seals"].groupby("stock")["umsy"].transform("max") > 0
    run.figure(
        charts.explorer(drawn["seals"][fishable], recruits_at),
        "Choose a stock and move the seals. The solid curve is the long-run yield, with a 95% band "
        "for doubt about productivity, and its peak is MSY. The dashed curve is for the stock's "
        "highest seal density."
        + " Stocks with no yield at any density are not listed."
        * (not fishable.all()),
        alt="A dome-shaped curve of yield against harvest rate, with a menu and a slider.",
        origin=origins,
    )

# %% [markdown]
# ## Ours against the study's
#
# Without the study's series we can reproduce none of its fits. We check that its tables agree with
# each other, and fit its models to public series. A difference there may lie in the data alone.

# %% tags=["remove-input"]
run.scorecard()

# %% [markdown]
# ```{admonition} A likely factor of ten
# :class: misprint
# The thesis's chapter 3 turns these effects into a seal mortality rate of 11.79 for the Strait of
# Georgia, and judges them probably too high. At 12.7 seals per km that needs $q = -9.3$, about ten
# times its overall mean of −0.96. The yields in its Table 2.5 also point to a tenth of the rate, close
# to what its predation model gives. We infer that $q$ was read as the effect of one seal per km
# rather than ten. The text we worked from lacks its Table 2.4, which would settle it.
# ```
#
# ## What the result hangs on
#
# ### Seals, or the passing years?
#
# Seals increased while much else changed. The study names ocean conditions, pollution, disease and
# damaged habitat, but its models include none of them. So beating a model without seals may show
# only that there was a decline. We add a fairer rival: a plain trend, $g \times \text{decades}$, which
# stands for any steady change.

# %%
pooling = model.seals or "exchangeable"
trend_only = data.nearest(replace(model, seals=None, trend=pooling))
both = data.nearest(replace(model, trend=pooling))
rivals = [replace(model, seals=None), model, trend_only, both]
contest = productivity.rank_models(data, rivals, draws=draws, seed=seed)

# %% tags=["remove-input"]
run.save("seals_or_trend", contest)
contest = contest.set_index("model")
trend = refit("Trend in place of seals", trend_only).mean_effect("trend")
decline = -np.expm1(trend.mean)
run.headline(trend_per_decade=trend.mean)
trend_words = f"{change_within(*np.expm1(trend[:3]))} in recruits per spawner each decade"
if not contest["converged"].all():
    run.warn("Not every model in seals_or_trend.csv converged. Raise draws.")
if has_seals:
    beside_trend = refit("Seals and a trend", both).mean_effect("seals")
    run.headline(seal_effect_beside_trend=beside_trend.mean)
    chance = percent(beside_trend.probability_negative, 0).replace("100%", "over 99%")
    varied = data.broods[data.broods.groupby("stock")["seal_density"].transform("nunique") > 1]
    with_year = varied.groupby("stock")[["seal_density", "brood_year"]].corr().iloc[::2, 1].median()
    edge = contest.at[trend_only.label, "dic"] - contest.at[model.label, "dic"]
    run.say(f"""
    Seal density and year have a correlation of {number(with_year)} in {typical} series. In
    place of seals, the trend gives {trend_words}. Its DIC is {abs(edge):.0f} {"above" if edge > 0 else "below"} that of
    the model with seals. With both in the model, the {mean}seal effect goes from
    {number(effect.mean)} to {interval(beside_trend)}, which is {verdict_on(beside_trend)}. The
    probability that it is negative is then {chance}.
    """)
    names = ["Neither", "Seals", "Trend", "Seals and trend"]
else:
    run.say(f"We have no seals to set against the trend. On its own it gives {trend_words}.")
    names = ["No trend", "No trend", "Trend", "Trend"]
rows = contest.loc[[rival.label for rival in rivals]].assign(name=names).drop_duplicates("name")
headers = {
    "name": "Model",
    "delta_dic": "ΔDIC",
    "delta_looic": "ΔLOOIC",
    "delta_looic_se": "Its SE",
}
run.table(
    rows[list(headers)].rename(columns=headers).reset_index(drop=True),
    "How well each explanation predicts; zero is best. A ΔLOOIC under twice its standard error is "
    "too small to call. "
    + ("Every fit converged." if contest["converged"].all() else "Not every fit converged."),
    origin=origins,
    formats=dict.fromkeys(["ΔDIC", "ΔLOOIC", "Its SE"], ".0f"),
)

# %% [markdown]
# ### How often would innocent seals be blamed?
#
# We keep the stocks' years, spawners, seals and noise, and simulate recruits on which seals have no
# effect. Instead, productivity falls steadily for some
# other reason. Then we fit the study's best model and count how often it finds a clear negative seal
# effect. A test that could not be fooled would do so in 2.5% of simulations.

# %%
if has_seals:
    observed = decline if 0 < decline < 1 else 0.4  # the fall a decade, from the trend
    settings = {"model": data.nearest(Model()), "simulations": simulations, "seed": seed}
    alarms = productivity.false_alarms(fit, [0, 0.1, 0.2, 0.3, observed], **settings)

# %% tags=["remove-input"]
if has_seals:
    run.save("false_alarms", alarms)
    rate, sizes = alarms["alarm_rate"], ""
    fooled = f"With a decline of 20% a decade it does so in {percent(rate[2], 0)}."
    if 0 < decline < 1:
        run.headline(false_alarm_rate=rate.iloc[-1])
        fooled = (
            f"With a decline as steep as these stocks' ({percent(decline)} a decade), it blames "
            f"seals {percent(rate.iloc[-1], 0)} of the time."
        )
        low, high = alarms[["seal_effect_low", "seal_effect_high"]].iloc[-1]
        found = refit("The study's best model", Model()).mean_effect("seals").mean
        sizes = (
            f"Nearly all its estimates there lie from {number(low)} to {number(high)}. Its estimate "
            f"from the data, {number(found)}, "
            + (
                "is among them."
                if low <= found <= high
                else "lies outside that range, so one decline shared by all stocks is not the whole story."
            )
        )
    run.say(f"""
    With no decline, the model raises a false alarm in {percent(rate[0], 0)} of {simulations:,}
    simulations. {fooled} {sizes}
    """)
    run.figure(
        charts.false_alarms(alarms, decline if 0 < decline < 1 else None),
        "The share of simulations in which the model finds a seal effect that is not there. The "
        "higher the curve, the less a clear effect says about its cause.",
        alt="A line of the false alarm rate against the steepness of the decline.",
        origin=("simulated", origin),
    )
else:
    run.say("This test needs seal densities, so this run skips it.")

# %% [markdown]
# False alarms do not clear the seals. If they did cause a decline, the data would look much the same, and
# a trend would soak up part of their true effect. The case for a cause has to come from
# somewhere else, such as diet samples or an experiment. The study also leans on diet evidence, and
# {doc}`the synthesis <synthesis>` sets the lines of evidence side by side.
#
# ### Other choices

# %% tags=["remove-input"]
if has_seals:
    choices = {"Main model": fit, "With a year trend": refit("Seals and a trend", both)}
    others = {
        "No pooling": unpooled,
        "No hatchery effect": replace(model, hatchery=None),
        "No autocorrelation": replace(model, errors="by_stock") if errors == "ar1" else model,
    }
    choices |= {name: refit(name, other) for name, other in others.items() if other != model}
    if origin == "public":
        for name, other in (("Every tag used", model), ("Every tag, with a trend", both)):
            choices[name] = refit(name, other, every_tag)
    if origin == "public" and not run.changed.keys() & {*span, "covariates_file"}:
        compiled = productivity.prepare_stocks(
            *productivity.public_tables("compiled"), lag_years=lag_years
        )
        for name, other in (("Compiled series", model), ("Compiled, with a trend", both)):
            choices[name] = refit(name, other, compiled)
    estimates = pd.DataFrame([result.mean_effect("seals") for result in choices.values()])
    estimates.insert(0, "choice", list(choices))
    run.save("sensitivity", estimates)
    outlasts_elsewhere = (estimates.set_index("choice")["high"] < 0).get("Compiled, with a trend")
    moved = estimates["choice"][(estimates["mean"] - effect.mean).abs().iloc[1:].idxmax()]
    settled = all(result.convergence.converged for result in choices.values())
    run.figure(
        charts.mean_effects(estimates),
        f"The {mean}seal effect and its 95% interval under other choices. It moves "
        f"furthest under “{moved}”. "
        + "The last two rows use the Canadian compilation's 15 series for 11 of the stocks. "
        * ("Compiled series" in choices)
        + "There the link stays clear even beside a trend. " * bool(outlasts_elsewhere)
        + ("Every fit converged." if settled else "Not every fit converged."),
        alt="Points with horizontal intervals, one row for each choice, beside a line at zero.",
        origin=origins,
    )
else:
    run.say("This run has no seal effect to test under other choices.")

# %% [markdown]
# Some assumptions lie beyond any of these fits. The model takes spawners as counted without error,
# though the same counts go into the recruits. It gives every stock in a region the same seals,
# wherever its young swim, and lets each extra seal do the same harm however many there are. And it
# treats stocks as separate witnesses, though they share an ocean and its bad years.

# %% tags=["remove-input"]
if has_seals:
    text, one_line = answer.on_seals(
        these_stocks, effect, beside_trend, lost_yield, bool(outlasts_elsewhere)
    )
    text += answer.against_ranking(effect, ranking)
else:
    per_spawner = notebook.count(np.exp(summary["alpha"].median()), 2)
    one_line = f"In {these_stocks} from {years}, a steady trend gives {trend_words}."
    text = (
        f"Without changing seal densities, these data cannot say what seals did. {one_line} "
        + f"In an empty river, {typical} spawners would leave {per_spawner} "
        "recruits each. "
        * (not effects)
        + f"The best harvest rate for {typical} last brood is {percent(now['umsy'].median())}."
    )
if not fit.convergence.converged:
    text = f"**The fit did not converge, so do not quote this.** {text}"
if origin == "simulated":
    text = f"These stocks are simulated, so this is no evidence about real salmon. {text}"
    one_line += " That tests the method, and is no evidence about real salmon."
run.finish(text, summary=one_line)

# %% [markdown]
# ## Exercises
#
# The exercises use the main fit if it has seals in it, and simulated stocks if not.

# %%
example = fit
if not has_seals:
    made_up = productivity.prepare_stocks(*examples.templates().values())
    example = productivity.fit_ricker(made_up, seed=seed)

# %% [markdown]
# ```{exercise} Easy: half the seals
# :label: productivity-half-the-seals
# Take the seal effect as causal. How does each stock's best harvest rate change if seals fall to
# half the density that its last brood met? Use `productivity.sustainable_yield`.
# ```

# %% [markdown]
# ```{solution-start} productivity-half-the-seals
# :class: dropdown
# ```

# %%
last_density = example.data.broods.groupby("stock", sort=False)["seal_density"].last()
before = productivity.sustainable_yield(example, recruits_at=recruits_at)
after = productivity.sustainable_yield(example, last_density / 2, recruits_at=recruits_at)

# %% tags=["remove-input"]
on_what = "simulated " * (origin == "simulated" or not has_seals)
run.say(f"""
With {counted(len(after), f"{on_what}stock")}, the median best harvest rate goes from
{percent(before["umsy"].median())} to {percent(after["umsy"].median())}. The 95% interval of the new
rate is typically {100 * (after["umsy_high"] - after["umsy_low"]).median():.0f} percentage points
wide, and that leaves out any doubt about the cause.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Medium: plant an effect
# :label: productivity-plant-an-effect
# Simulate 20 stocks with a seal effect of −0.5, and 20 with none. Does the study's best model find
# what you planted? How much nearer the truth are single stocks' effects with pooling than by least
# squares?
# ```

# %% [markdown]
# ```{solution-start} productivity-plant-an-effect
# :class: dropdown
# ```

# %%
rng = np.random.default_rng(seed)
for planted in (-0.5, 0.0):
    world = productivity.simulate_stocks(seal_effect=planted, seal_spread=0.2, seed=rng)
    prepared = productivity.prepare_stocks(world.stocks, world.covariates)
    pooled = productivity.fit_ricker(prepared, seed=seed)
    truth = world.truth.set_index("stock").loc[prepared.names, "seal_effect"].to_numpy()
    miss = np.abs(pooled.summary()["seal_effect"] - truth).mean()
    miss_alone = np.abs(productivity.least_squares(prepared)["seals"] - truth).mean()
    found = pooled.mean_effect("seals")
    run.say(
        f"We planted {number(planted)} and found {interval(found)}. Single stocks "
        f"miss by {miss:.2f} on average when pooled, and by {miss_alone:.2f} alone."
    )

# %% [markdown]
# Pooling accepts a little bias in each stock in return for much less noise. It helps most when the
# stocks really are alike, as they are here.
#
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Medium: a shared ocean
# :label: productivity-shared-ocean
# Stocks have good and bad years together, but the model counts each as a fresh witness. With no
# decline and no seal effect, how often does it raise a false alarm if half of each year's variation
# is shared? Use `shared_noise` in `productivity.false_alarms`.
# ```

# %% [markdown]
# ```{solution-start} productivity-shared-ocean
# :class: dropdown
# ```

# %%
settings = {"model": example.data.nearest(Model()), "simulations": simulations, "seed": seed}
for share in (0.0, 0.5):
    result = productivity.false_alarms(example, [0], shared_noise=share, **settings)
    run.say(f"With {share:.0%} shared, {result['alarm_rate'][0]:.0%} of the fits blame seals.")

# %% [markdown]
# A run of bad years that happens to come late in the series hits every stock at once. The model
# takes that as many separate confirmations, so with several stocks its intervals are too narrow. A
# year effect that all stocks share would be the remedy.
#
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Hard: the wrong seals
# :label: productivity-wrong-seals
# If local seals matter, a stock's own region should predict it better than another region does.
# Give each region the next one's history of seals, rescaled to its own average, and refit. How much
# does DIC change?
# ```

# %% [markdown]
# ```{solution-start} productivity-wrong-seals
# :class: dropdown
# ```

# %%
broods = example.data.broods
density = example.data.covariates.pivot(index="year", columns="region", values="seal_density")
shape = (density / density.mean()).interpolate(limit_direction="both").fillna(1)
borrowed = shape.apply(np.roll, shift=1, axis=1, result_type="broadcast") * density.mean()
at_sea = broods["brood_year"] + (lag_years if has_seals else 1)
keys = list(zip(at_sea, broods["region"], strict=True))
swapped = broods.assign(seal_density=borrowed.stack().loc[keys].to_numpy())

own = productivity.rank_models(example.data, [example.model])
wrong = productivity.rank_models(replace(example.data, broods=swapped), [example.model])

# %% tags=["remove-input"]
if density.shape[1] == 1:
    run.say(
        "These stocks share one region, so there are no other seals to try and nothing changes."
    )
else:
    gap = (wrong["dic"] - own["dic"]).item()
    run.say(f"""
    With the wrong seals, DIC {"rises" if gap > 0 else "falls"} by {abs(gap):.0f} and the
    seal effect goes from {number(own["seal_effect"].item())} to
    {number(wrong["seal_effect"].item())}. A large rise in DIC would show that each region's own
    history matters. A small one, or a fall, means that any rising curve does about as well.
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
