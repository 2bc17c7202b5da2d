/**
 * Macros that declare a filter's properties, with the methods that VTK's own macros would give.
 * The values, their defaults and their limits live in the filter's engine, under the same names.
 */
#ifndef vtkFieldTexturesProperties_h
#define vtkFieldTexturesProperties_h

// A type cannot stand in parentheses.
// NOLINTBEGIN(bugprone-macro-parentheses)

#define ftPropertyMacro(name, type)                                                                \
  virtual void Set##name(type value) { this->StoreProperty(#name, &value, 1); }                    \
  virtual type Get##name() { return this->LoadProperty<type>(#name); }

#define ftSwitchMacro(name)                                                                        \
  ftPropertyMacro(name, bool);                                                                     \
  vtkBooleanMacro(name, bool)

/// A switch whose mode is 0 for off, 1 for on, or by default 2: on only in ParaView's pipeline.
#define ftDisplaySwitchMacro(name)                                                                 \
  virtual void Set##name##Mode(int mode) { this->StoreProperty(#name, &mode, 1); }                 \
  virtual int Get##name##Mode() { return this->LoadProperty<int>(#name); }                         \
  virtual void Set##name(bool on) { this->Set##name##Mode(on ? 1 : 0); }                           \
  virtual bool Get##name() { return this->Get##name##Mode() == 1; }                                \
  vtkBooleanMacro(name, bool)

#define ftStringMacro(name)                                                                        \
  virtual void Set##name(const char* text) { this->StoreText(#name, text); }                       \
  virtual const char* Get##name() { return this->LocateProperty<std::string>(#name, 1)->c_str(); }

/// The name of a point or cell array; null or empty chooses none.
#define ftArrayMacro(name)                                                                         \
  void Set##name(const char* array) { this->SetArrayChoice(#name, array); }

#define ftVectorMacro(name, type, count)                                                           \
  virtual void Set##name(const type values[count]) { this->StoreProperty(#name, values, count); }  \
  virtual type* Get##name() VTK_SIZEHINT(count)                                                    \
  {                                                                                                \
    return this->LocateProperty<type>(#name, count);                                               \
  }                                                                                                \
  VTK_WRAPEXCLUDE virtual void Get##name(type values[count])                                       \
  {                                                                                                \
    std::copy_n(this->Get##name(), count, values);                                                 \
  }

#define ftVector2Macro(name, type)                                                                 \
  virtual void Set##name(type a, type b) { this->Set##name(std::array<type, 2>{a, b}.data()); }    \
  VTK_WRAPEXCLUDE virtual void Get##name(type& a, type& b)                                         \
  {                                                                                                \
    this->CopyProperty<type>(#name, {&a, &b});                                                     \
  }                                                                                                \
  ftVectorMacro(name, type, 2)

#define ftVector3Macro(name, type)                                                                 \
  virtual void Set##name(type a, type b, type c)                                                   \
  {                                                                                                \
    this->Set##name(std::array<type, 3>{a, b, c}.data());                                          \
  }                                                                                                \
  VTK_WRAPEXCLUDE virtual void Get##name(type& a, type& b, type& c)                                \
  {                                                                                                \
    this->CopyProperty<type>(#name, {&a, &b, &c});                                                 \
  }                                                                                                \
  ftVectorMacro(name, type, 3)

#define ftVector6Macro(name, type)                                                                 \
  virtual void Set##name(type a, type b, type c, type d, type e, type f)                           \
  {                                                                                                \
    this->Set##name(std::array<type, 6>{a, b, c, d, e, f}.data());                                 \
  }                                                                                                \
  VTK_WRAPEXCLUDE virtual void Get##name(type& a, type& b, type& c, type& d, type& e, type& f)     \
  {                                                                                                \
    this->CopyProperty<type>(#name, {&a, &b, &c, &d, &e, &f});                                     \
  }                                                                                                \
  ftVectorMacro(name, type, 6)

// NOLINTEND(bugprone-macro-parentheses)

#endif
