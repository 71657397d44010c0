# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---

# %% [markdown]
# # A toy chapter
#
# Just enough of a chapter to test the machinery with {cite:p}`nelson2024`.

# %% tags=["remove-input"]
from sealsalmon import notebook

notebook.reserve_answer()

# %% tags=["parameters"]
seal_scale = 1.0
name = "Hake"
fail = False

# %%
import altair as alt
import pandas as pd

from sealsalmon import toy

run = notebook.start("toy", globals())
if fail:
    raise ZeroDivisionError("asked to fail")
eaten = toy.eaten(seal_scale)

# %% [markdown]
# ## Results
#
# $$E = S Q$$

# %% tags=["remove-input"]
meals = pd.DataFrame({"prey": [name], "eaten": [eaten]})
run.say(f"Seals eat {eaten:g} of {notebook.plain(name)}.")
run.figure(
    alt.Chart(meals).mark_bar().encode(x="eaten", y="prey"),
    "Meals.",
    alt="A bar.",
    origin="simulated",
)
run.table(meals, "Meals.", origin="simulated")
run.warn(f"Mind the {name}.")
run.save("meals", meals)
run.headline(eaten=eaten)
run.scorecard()
run.finish(f"The total is {eaten:g} fish.", summary=f"Seals eat {eaten:g} fish.")

# %% [markdown]
# ## References
#
# ```{bibliography}
# :filter: docname in docnames
# ```
