// The list of models: the only place that names them all.
#include "api/model.hpp"
#include "model/binomial.hpp"
#include "model/game_pairs/model.hpp"
#include "model/gamma.hpp"
#include "model/log_rank/model.hpp"
#include "model/lot/model.hpp"
#include "model/negative_binomial.hpp"
#include "model/normal.hpp"
#include "model/poisson.hpp"
#include "model/t/model.hpp"
#include "model/time_on_test/model.hpp"
#include "model/two_groups/model.hpp"
#include "model/two_means/model.hpp"
#include "model/two_proportions/model.hpp"

namespace kw::api {
namespace {

struct Listing {
  std::string name;
  std::shared_ptr<const Model> (*make)(const Fields&);
  /// The fields that are refused with every family that does not list them.
  std::vector<const char*> own;
};

/// The sum of independent observations of a family.
template <typename Observations, typename... Parameters>
std::shared_ptr<const Model> sum_of(Parameters... parameters) {
  return std::make_shared<Model>(Process{std::make_shared<Observations>(parameters...)});
}

template <typename Own, auto... Arguments>
std::shared_ptr<const Model> make(const Fields& fields) {
  return std::make_shared<Own>(fields, Arguments...);
}

const std::vector<Listing>& models() {
  static const std::vector<Listing> list{
      {"bernoulli", [](const Fields&) { return sum_of<Binomial>(1); }},
      {"binomial", [](const Fields& f) { return sum_of<Binomial>(f.number("trials")); }},
      {"poisson", [](const Fields&) { return sum_of<Poisson>(); }},
      {"geometric", [](const Fields&) { return sum_of<NegativeBinomial>(1); }},
      {"negative-binomial",
       [](const Fields& f) { return sum_of<NegativeBinomial>(f.number("dispersion")); }},
      {"normal", [](const Fields& f) { return sum_of<Normal>(f.number("sd")); }},
      {"exponential", [](const Fields&) { return sum_of<Gamma>(1); }},
      {"gamma", [](const Fields& f) { return sum_of<Gamma>(f.number("shape")); }},
      {"hypergeometric", make<LotModel>, {"lotSize"}},
      {"time-on-test", make<TimeOnTest>, {"maxTime", "sinceLast"}},
      {"two-groups", make<TwoGroups>, {"allocation"}},
      {"t", make<TTest, 1>},
      {"t-two-sample", make<TTest, 2>},
      {"two-means", make<TwoMeans>, {"allocation"}},
      {"two-proportions", make<TwoProportions>, {"allocation", "information"}},
      {"log-rank", make<LogRank>, {"allocation"}},
      {"game-pairs", make<GamePairs>},
  };
  return list;
}

bool takes(const Listing& model, std::string_view field) {
  return std::find(model.own.begin(), model.own.end(), field) != model.own.end();
}

/// "a, b and c": the models that take this field, or with none, all of them.
std::string names(const char* field = nullptr) {
  std::string text;
  for (const Listing& model : models()) {
    if (field == nullptr || takes(model, field)) text += (text.empty() ? "" : ", ") + model.name;
  }
  const std::size_t last = text.rfind(',');
  return last == std::string::npos ? text : text.replace(last, 1, " and");
}

}  // namespace

void refuse_foreign(bool misplaced, const char* field) {
  if (misplaced) exclude(true, field, "family", "any family but " + names(field));
}

std::shared_ptr<const Model> make_model(const std::string& family, const Fields& fields) {
  const auto named = [&](const Listing& model) { return model.name == family; };
  const auto found = std::find_if(models().begin(), models().end(), named);
  if (found == models().end()) {
    throw Error(Fault::invalid, "family", "family must be one of " + names() + ".");
  }
  for (const Listing& other : models()) {
    for (const char* field : other.own) {
      refuse_foreign(!takes(*found, field) && fields.find(field), field);
    }
  }
  return found->make(fields);
}

}  // namespace kw::api
