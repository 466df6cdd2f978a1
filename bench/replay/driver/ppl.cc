// Replays a trace on PPL's NNC_Polyhedron.
#include <ppl.hh>
#include <sstream>

#include "replay.hh"

namespace ppl = Parma_Polyhedra_Library;

struct Library {
  using Set = ppl::NNC_Polyhedron;
  struct Row {
    ppl::Linear_Expression e;
    ppl::Coefficient denominator;
    ppl::Relation_Symbol relation;
    ppl::Constraint holds, fails;
  };

  static Row row(const std::string& relation, long denominator, long constant, const std::vector<long>& coefficients) {
    ppl::Linear_Expression e(constant);
    for (size_t i = 0; i < coefficients.size(); i++)
      if (coefficients[i]) e += coefficients[i] * ppl::Variable(i);
    if (relation == "<") return {e, denominator, ppl::LESS_THAN, e < 0, e >= 0};
    if (relation == "<=") return {e, denominator, ppl::LESS_OR_EQUAL, e <= 0, e > 0};
    if (relation == ">") return {e, denominator, ppl::GREATER_THAN, e > 0, e <= 0};
    if (relation == ">=") return {e, denominator, ppl::GREATER_OR_EQUAL, e >= 0, e < 0};
    return {e, denominator, ppl::EQUAL, e == 0, ppl::Constraint::zero_dim_false()};
  }

  static std::unique_ptr<Set> universe(int dim) { return std::make_unique<Set>(dim); }

  static void minimize(const Set& p) {
    p.constraints();
    p.generators();
  }

  static std::unique_ptr<Set> split(const Row& r, Set& p) {
    auto rest = std::make_unique<Set>(p);
    p.add_constraint(r.holds);
    rest->add_constraint(r.fails);
    return rest;
  }

  static void update(const Step<Row>& s, Set& p, const Set* q) {
    ppl::Variable x(s.n);
    const Row* r = s.rows.data();
    switch (s.op) {
    case Constrain:
      for (auto& each : s.rows) p.add_constraint(each.holds);
      return;
    case Intersect: return p.intersection_assign(*q);
    case Hull: return p.poly_hull_assign(*q);
    case Assign: return p.affine_image(x, r->e, r->denominator);
    case Preimage: return p.affine_preimage(x, r->e, r->denominator);
    case AssignRelation: return p.generalized_affine_image(x, r->relation, r->e, r->denominator);
    case PreimageRelation: return p.generalized_affine_preimage(x, r->relation, r->e, r->denominator);
    case Forget: return p.unconstrain(x);
    case Project: return p.remove_higher_space_dimensions(s.n);
    case AddVariables: return p.add_space_dimensions_and_embed(s.n);
    case Elapse: return p.time_elapse_assign(*q);
    case ElapsePositive: return p.positive_time_elapse_assign(*q);
    case Closure: return p.topological_closure_assign();
    case Widen: p.poly_hull_assign(*q); return p.H79_widening_assign(*q);
    case WidenPrecise: p.poly_hull_assign(*q); return p.BHRZ03_widening_assign(*q);
    }
    unsupported();
  }

  static int ask(const Step<Row>& s, const Set& p, const Set* q) {
    switch (s.op) {
    case Contains: return p.contains(*q);
    case Equal: return p == *q;
    case Disjoint: return p.is_disjoint_from(*q);
    case IsEmpty: return p.is_empty();
    case IsBounded: return p.is_bounded();
    case Relation: {
      using R = ppl::Poly_Con_Relation;
      R r = p.relation_with(s.rows[0].holds);
      return r.implies(R::is_included()) + 2 * r.implies(R::is_disjoint()) + 4 * r.implies(R::saturates());
    }
    case Maximum: {
      static ppl::Coefficient numerator, denominator;
      bool attained;
      return p.maximize(s.rows[0].e, numerator, denominator, attained) ? 1 + attained : 0;
    }
    }
    unsupported();
  }

  static std::string digest(const std::vector<Row>& rows, const Set& p) {
    if (p.is_empty()) return "empty";
    std::ostringstream text;
    text << p.affine_dimension() << ',' << p.is_topologically_closed();
    for (auto& r : rows) {
      ppl::Coefficient numerator, denominator;
      bool attained;
      if (p.maximize(r.e, numerator, denominator, attained)) text << ',' << 1 + attained << ':' << numerator << '/' << denominator;
      else text << ",0";
    }
    return text.str();
  }
};

int main(int argc, char** argv) { return Machine<Library>().main(argc, argv); }
