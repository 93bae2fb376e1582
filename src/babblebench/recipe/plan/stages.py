"""The stages of the workflow, in its order. Each has a rule of its name."""

from babblebench.store.jobs import Stage

CORPUS = Stage("corpus", "corpus", "corpus", seconds=3, names_audio=True)
IMPORT = Stage("import_data", "import", "imported", names_audio=True)
DOWNLOAD = Stage("download", "download", seconds=0.3, scratch=True)
SUBSET = Stage("subset", "subset", "parts", seconds=0.3, refers=True, names_audio=True)
MIX = Stage("mix", "mix-set", names_audio=True)
ENHANCE = Stage("enhance", "enhance", "enhanced", seconds=5, scratch=True)
JOIN_ENHANCED = Stage("join_enhanced", "join", "enhanced", seconds=0.3, scratch=True, refers=True)
BLEND = Stage("blend", "blend", "blended", scratch=True)
LANGUAGE = Stage("language", "language", "languages")
PRIOR = Stage("fit_prior", "fit-prior", "priors", seconds=3)
EXTRACT = Stage("extract", "extract", "features", seconds=2, scratch=True)
JOIN = Stage("join", "join", "features", seconds=0.3, scratch=True, refers=True)
TRAIN = Stage("train", "train", "models", seconds=5)
NETWORK = Stage("train_network", "train", "models", seconds=60)
TUNE = Stage("tune", "tune", "tuned", seconds=2)
DECODE = Stage("decode", "decode", "decoded", seconds=2)
GATHER = Stage("gather", "gather", seconds=0.5)
ALIGN = Stage("align", "align", "aligned")
COUNT = Stage("count", "count", file="counts.csv", seconds=0.5)
CHOOSE_KEEP = Stage("choose_keep", "choose-keep", file="keep.csv", seconds=0.3)
MEASURE = Stage("measure", "measure", seconds=3)
ANALYSE = Stage("analyse", "analyse", file="analysis.csv")
EFFORT = Stage("search_effort", "search-effort", file="analysis.csv", seconds=5)
REPORT = Stage("report", "report", seconds=4)

STAGES = [value for value in list(globals().values()) if isinstance(value, Stage)]

SPEED = Stage("speed", "extract", file="speed.json")
"""No job, but a place where each extraction of some speech notes its speed. It outlives them."""
