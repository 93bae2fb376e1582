"""The stages of the workflow, in its order. Each has a rule of its name."""

from babblebench.store.jobs import Stage

CORPUS = Stage("corpus", "corpus", "corpus", names_audio=True)
IMPORT = Stage("import_data", "import", "imported", names_audio=True)
DOWNLOAD = Stage("download", "download", scratch=True)
SUBSET = Stage("subset", "subset", "parts", refers=True, names_audio=True)
MIX = Stage("mix", "mix-set", names_audio=True)
ENHANCE = Stage("enhance", "enhance", "enhanced", scratch=True)
JOIN_ENHANCED = Stage("join_enhanced", "join", "enhanced", scratch=True, refers=True)
BLEND = Stage("blend", "blend", "blended", scratch=True)
LANGUAGE = Stage("language", "language", "languages")
PRIOR = Stage("fit_prior", "fit-prior", "priors")
EXTRACT = Stage("extract", "extract", "features", scratch=True)
JOIN = Stage("join", "join", "features", scratch=True, refers=True)
TRAIN = Stage("train", "train", "models")
NETWORK = Stage("train_network", "train", "models")
TUNE = Stage("tune", "tune", "tuned")
DECODE = Stage("decode", "decode", "decoded")
GATHER = Stage("gather", "gather")
ALIGN = Stage("align", "align", "aligned")
COUNT = Stage("count", "count", file="counts.csv")
CHOOSE_KEEP = Stage("choose_keep", "choose-keep", file="keep.csv")
MEASURE = Stage("measure", "measure")
ANALYSE = Stage("analyse", "analyse", file="analysis.csv")
EFFORT = Stage("search_effort", "search-effort", file="analysis.csv")
REPORT = Stage("report", "report")

STAGES = [value for value in list(globals().values()) if isinstance(value, Stage)]

SPEED = Stage("speed", "extract", file="speed.json")
"""No job, but a place where each extraction of some speech notes its speed. It outlives them."""
